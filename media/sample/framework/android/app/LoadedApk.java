// STAND-IN written for ServiceFlow: Android's names around simplified code. This is not AOSP.
package android.app;

import android.content.ComponentName;
import android.content.ServiceConnection;
import android.os.Handler;
import android.os.IBinder;
import android.os.RemoteException;
import java.util.HashMap;
import java.util.Map;

/** One app as loaded in this process, with the connections it holds. */
public final class LoadedApk {
    private final Map<ServiceConnection, ServiceDispatcher> mServices = new HashMap<>();

    IServiceConnection getServiceDispatcher(ServiceConnection conn, Handler handler) {
        if (!mServices.containsKey(conn)) {
            mServices.put(conn, new ServiceDispatcher(conn, handler));
        }
        return mServices.get(conn).mRemote;
    }

    IServiceConnection forgetServiceDispatcher(ServiceConnection conn) {
        ServiceDispatcher dispatcher = mServices.remove(conn);
        if (dispatcher == null) {
            throw new IllegalArgumentException("This connection is not bound.");
        }
        return dispatcher.mRemote;
    }

    /** Cleans up after a component that was destroyed while still bound. */
    void removeContextRegistrations() throws RemoteException {
        for (ServiceDispatcher leaked : mServices.values()) {
            ActivityManager.getService().unbindService(leaked.mRemote);
        }
        mServices.clear();
    }

    /** Carries news of a service from a binder thread to the client's ServiceConnection. */
    static final class ServiceDispatcher {
        private final InnerConnection mRemote = new InnerConnection(this);
        private final ServiceConnection mConnection;
        private final Handler mActivityThread;
        private IBinder mCurrent;

        ServiceDispatcher(ServiceConnection conn, Handler handler) {
            mConnection = conn;
            mActivityThread = handler;
        }

        /** The end that system_server holds. */
        private static class InnerConnection extends IServiceConnection.Stub {
            private final ServiceDispatcher mDispatcher;

            InnerConnection(ServiceDispatcher dispatcher) {
                mDispatcher = dispatcher;
            }

            @Override
            public void connected(ComponentName name, IBinder service, boolean dead) {
                mDispatcher.connected(name, service, dead);
            }
        }

        void connected(ComponentName name, IBinder service, boolean dead) {
            mActivityThread.post(new RunConnection(name, service, dead));
        }

        private final class RunConnection implements Runnable {
            private final ComponentName mName;
            private final IBinder mService;
            private final boolean mDead;

            RunConnection(ComponentName name, IBinder service, boolean dead) {
                mName = name;
                mService = service;
                mDead = dead;
            }

            @Override
            public void run() {
                doConnected(mName, mService, mDead);
            }
        }

        void doConnected(ComponentName name, IBinder service, boolean dead) {
            IBinder previous = mCurrent;
            if (previous != null && previous == service) return;
            mCurrent = service;
            if (previous != null) mConnection.onServiceDisconnected(name);
            if (dead) mConnection.onBindingDied(name);
            if (service != null) {
                watchForDeath(name, service);
                mConnection.onServiceConnected(name, service);
            } else {
                mConnection.onNullBinding(name);
            }
        }

        private void watchForDeath(ComponentName name, IBinder service) {
            try {
                service.linkToDeath(new DeathMonitor(name), 0);
            } catch (RemoteException alreadyDead) {
                death(name);
            }
        }

        private final class DeathMonitor implements IBinder.DeathRecipient {
            private final ComponentName mName;

            DeathMonitor(ComponentName name) {
                mName = name;
            }

            @Override
            public void binderDied() {
                death(mName);
            }
        }

        void death(ComponentName name) {
            mActivityThread.post(() -> doDeath(name));
        }

        /** The binding outlives the process: onServiceConnected comes again once the service is back. */
        void doDeath(ComponentName name) {
            mCurrent = null;
            mConnection.onServiceDisconnected(name);
        }
    }
}
