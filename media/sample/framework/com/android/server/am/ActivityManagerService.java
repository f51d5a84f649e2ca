// STAND-IN written for ServiceFlow: Android's names around simplified code. This is not AOSP.
package com.android.server.am;

import android.app.IActivityManager;
import android.app.IApplicationThread;
import android.app.IServiceConnection;
import android.app.Notification;
import android.content.ComponentName;
import android.content.Intent;
import android.os.Binder;
import android.os.Handler;
import android.os.IBinder;
import android.os.Message;
import android.os.Process;
import android.os.RemoteException;

/**
 * The part of system_server that apps call. It takes the lock and leaves services to ActiveServices.
 * The stand-in knows of one app, in one process.
 */
public class ActivityManagerService extends IActivityManager.Stub {
    static final int SERVICE_FOREGROUND_TIMEOUT_MSG = 66;

    final ActiveServices mServices = new ActiveServices(this);
    final MainHandler mHandler = new MainHandler();
    final ProcessRecord mApp = new ProcessRecord("com.example.services");

    @Override
    public synchronized ComponentName startService(IApplicationThread caller, Intent service, boolean requireForeground)
            throws RemoteException {
        return mServices.startServiceLocked(service, requireForeground);
    }

    @Override
    public synchronized int stopService(IApplicationThread caller, Intent service) throws RemoteException {
        return mServices.stopServiceLocked(service);
    }

    @Override
    public synchronized boolean stopServiceToken(ComponentName name, IBinder token, int startId)
            throws RemoteException {
        return mServices.stopServiceTokenLocked((ServiceRecord) token, startId);
    }

    @Override
    public synchronized int bindService(IApplicationThread caller, Intent service, IServiceConnection connection,
            int flags) throws RemoteException {
        return mServices.bindServiceLocked(service, connection, flags);
    }

    @Override
    public synchronized boolean unbindService(IServiceConnection connection) throws RemoteException {
        return mServices.unbindServiceLocked(connection);
    }

    @Override
    public synchronized void publishService(IBinder token, Intent intent, IBinder service) throws RemoteException {
        mServices.publishServiceLocked((ServiceRecord) token, intent, service);
    }

    @Override
    public synchronized void unbindFinished(IBinder token, Intent intent, boolean doRebind) throws RemoteException {
        mServices.unbindFinishedLocked((ServiceRecord) token, intent);
    }

    @Override
    public synchronized void setServiceForeground(IBinder token, int id, Notification notification) {
        mServices.setServiceForegroundLocked((ServiceRecord) token, id, notification);
    }

    @Override
    public synchronized void serviceDoneExecuting(IBinder token, int type, int startId, int result) {
        mServices.serviceDoneExecutingLocked((ServiceRecord) token, type, startId, result);
    }

    void startProcessLocked(ProcessRecord app) {
        if (app.pid != 0) return;
        app.pid = Process.start("android.app.ActivityThread", app.processName);
    }

    /** A new process reports in, and hands over the Binder by which it can be reached. */
    @Override
    public synchronized void attachApplication(IApplicationThread thread) throws RemoteException {
        attachApplicationLocked(thread, Binder.getCallingPid());
    }

    private void attachApplicationLocked(IApplicationThread thread, int pid) throws RemoteException {
        if (pid != mApp.pid) return;
        thread.asBinder().linkToDeath(new AppDeathRecipient(mApp, thread), 0);
        thread.bindApplication(mApp.processName);
        mApp.thread = thread;
        mServices.attachApplicationLocked(mApp);
    }

    /** Hears from the Binder driver that an app's process is gone. */
    private final class AppDeathRecipient implements IBinder.DeathRecipient {
        final ProcessRecord mProcess;
        final IApplicationThread mAppThread;

        AppDeathRecipient(ProcessRecord process, IApplicationThread thread) {
            mProcess = process;
            mAppThread = thread;
        }

        @Override
        public void binderDied() {
            synchronized (ActivityManagerService.this) {
                appDiedLocked(mProcess, mAppThread);
            }
        }
    }

    void appDiedLocked(ProcessRecord app, IApplicationThread thread) {
        if (app.thread == thread) {
            handleAppDiedLocked(app);
        }
    }

    private void handleAppDiedLocked(ProcessRecord app) {
        cleanUpApplicationRecordLocked(app);
    }

    private void cleanUpApplicationRecordLocked(ProcessRecord app) {
        app.thread = null;
        app.pid = 0;
        mServices.killServicesLocked(app);
    }

    final class MainHandler extends Handler {
        @Override
        public void handleMessage(Message msg) {
            switch (msg.what) {
                case SERVICE_FOREGROUND_TIMEOUT_MSG:
                    mServices.serviceForegroundTimeout((ServiceRecord) msg.obj);
                    break;
            }
        }
    }
}
