// STAND-IN written for ServiceFlow: Android's names around simplified code. This is not AOSP.
package android.app;

import android.content.ComponentName;
import android.content.Context;
import android.content.Intent;
import android.content.ServiceConnection;
import android.os.Handler;
import android.os.RemoteException;

/** The Context behind every wrapper. Here a request leaves the app for system_server. */
class ContextImpl extends Context {
    private final ActivityThread mMainThread;
    private final LoadedApk mPackageInfo;

    ContextImpl(ActivityThread mainThread, LoadedApk packageInfo) {
        mMainThread = mainThread;
        mPackageInfo = packageInfo;
    }

    @Override
    public ComponentName startService(Intent service) {
        return startServiceCommon(service, false);
    }

    @Override
    public ComponentName startForegroundService(Intent service) {
        return startServiceCommon(service, true);
    }

    private ComponentName startServiceCommon(Intent service, boolean requireForeground) {
        validateServiceIntent(service);
        IApplicationThread caller = mMainThread.getApplicationThread();
        try {
            return ActivityManager.getService().startService(caller, service, requireForeground);
        } catch (RemoteException e) {
            throw e.rethrowFromSystemServer();
        }
    }

    @Override
    public boolean stopService(Intent service) {
        return stopServiceCommon(service);
    }

    private boolean stopServiceCommon(Intent service) {
        validateServiceIntent(service);
        IApplicationThread caller = mMainThread.getApplicationThread();
        try {
            return ActivityManager.getService().stopService(caller, service) > 0;
        } catch (RemoteException e) {
            throw e.rethrowFromSystemServer();
        }
    }

    @Override
    public boolean bindService(Intent service, ServiceConnection conn, int flags) {
        return bindServiceCommon(service, conn, flags, mMainThread.getHandler());
    }

    private boolean bindServiceCommon(Intent service, ServiceConnection conn, int flags, Handler handler) {
        validateServiceIntent(service);
        IApplicationThread caller = mMainThread.getApplicationThread();
        // A ServiceConnection cannot leave the process, so a Binder goes in its place.
        IServiceConnection remote = mPackageInfo.getServiceDispatcher(conn, handler);
        try {
            return ActivityManager.getService().bindService(caller, service, remote, flags) > 0;
        } catch (RemoteException e) {
            throw e.rethrowFromSystemServer();
        }
    }

    @Override
    public void unbindService(ServiceConnection conn) {
        IServiceConnection remote = mPackageInfo.forgetServiceDispatcher(conn);
        try {
            ActivityManager.getService().unbindService(remote);
        } catch (RemoteException e) {
            throw e.rethrowFromSystemServer();
        }
    }

    private void validateServiceIntent(Intent service) {
        if (service.getComponent() == null) {
            throw new IllegalArgumentException("The intent must name its service.");
        }
    }
}
