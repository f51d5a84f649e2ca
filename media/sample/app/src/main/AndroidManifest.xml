<?xml version="1.0" encoding="utf-8"?>
<manifest xmlns:android="http://schemas.android.com/apk/res/android">
    <application android:label="Services">
        <activity android:name=".MainActivity" android:exported="true">
            <intent-filter>
                <action android:name="android.intent.action.MAIN" />
                <category android:name="android.intent.category.LAUNCHER" />
            </intent-filter>
        </activity>
        <activity android:name=".TimerActivity" android:exported="false" />

        <service android:name=".TimerService" android:exported="false" />
        <service android:name=".CounterService" android:exported="false" />
        <service android:name=".UploadService" android:exported="false" />
    </application>
</manifest>
