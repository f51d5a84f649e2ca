// STAND-IN written for ServiceFlow: Android's names around simplified code. This is not AOSP.
package android.app;

import android.content.ComponentName;
import android.content.Intent;
import android.os.Handler;
import android.os.IBinder;
import android.os.Looper;
import android.os.Message;
import android.os.RemoteException;
import java.util.HashMap;
import java.util.Map;

/** Runs the main thread of an app's process, and does there what system_server asks for. */
public final class ActivityThread {
    public static final int SERVICE_DONE_EXECUTING_ANON = 0;
    public static final int SERVICE_DONE_EXECUTING_START = 1;
    public static final int SERVICE_DONE_EXECUTING_STOP = 2;

    final ApplicationThread mAppThread = new ApplicationThread();
    final H mH = new H();
    /** The live services of this process, by the token that system_server knows them by. */
    final Map<IBinder, Service> mServices = new HashMap<>();
    private LoadedApk mPackage;

    /** Where a new process begins. No Java code calls it: the zygote finds it by name. */
    public static void main(String[] args) throws RemoteException {
        Looper.prepareMainLooper();
        ActivityThread thread = new ActivityThread();
        thread.attach();
        Looper.loop();
    }

    private void attach() throws RemoteException {
        IActivityManager system = ActivityManager.getService();
        system.attachApplication(mAppThread);
    }

    ApplicationThread getApplicationThread() {
        return mAppThread;
    }

    Handler getHandler() {
        return mH;
    }

    /** The arguments of one call, kept while its message waits in the queue. */
    static final class ServiceCall {
        final IBinder token;
        ComponentName name;
        Intent intent;
        int flags;
        int startId;
        boolean rebind;

        ServiceCall(IBinder token) {
            this.token = token;
        }
    }

    /** Receives system_server's calls on a binder thread, and only queues them. */
    private class ApplicationThread extends IApplicationThread.Stub {
        @Override
        public void bindApplication(String processName) {
            sendMessage(H.BIND_APPLICATION, processName);
        }

        @Override
        public void scheduleCreateService(IBinder token, ComponentName name) {
            ServiceCall call = new ServiceCall(token);
            call.name = name;
            sendMessage(H.CREATE_SERVICE, call);
        }

        @Override
        public void scheduleServiceArgs(IBinder token, Intent intent, int flags, int startId) {
            ServiceCall call = new ServiceCall(token);
            call.intent = intent;
            call.flags = flags;
            call.startId = startId;
            sendMessage(H.SERVICE_ARGS, call);
        }

        @Override
        public void scheduleBindService(IBinder token, Intent intent, boolean rebind) {
            ServiceCall call = new ServiceCall(token);
            call.intent = intent;
            call.rebind = rebind;
            sendMessage(H.BIND_SERVICE, call);
        }

        @Override
        public void scheduleUnbindService(IBinder token, Intent intent) {
            ServiceCall call = new ServiceCall(token);
            call.intent = intent;
            sendMessage(H.UNBIND_SERVICE, call);
        }

        @Override
        public void scheduleStopService(IBinder token) {
            sendMessage(H.STOP_SERVICE, new ServiceCall(token));
        }

        @Override
        public void scheduleCrash(String reason) {
            sendMessage(H.SCHEDULE_CRASH, reason);
        }
    }

    void sendMessage(int what, Object payload) {
        Message msg = Message.obtain();
        msg.what = what;
        msg.obj = payload;
        mH.sendMessage(msg);
    }

    /** Takes the queued calls one at a time on the main thread. */
    class H extends Handler {
        static final int BIND_APPLICATION = 110;
        static final int CREATE_SERVICE = 114;
        static final int SERVICE_ARGS = 115;
        static final int STOP_SERVICE = 116;
        static final int BIND_SERVICE = 121;
        static final int UNBIND_SERVICE = 122;
        static final int SCHEDULE_CRASH = 134;

        @Override
        public void handleMessage(Message msg) {
            switch (msg.what) {
                case BIND_APPLICATION:
                    handleBindApplication();
                    break;
                case CREATE_SERVICE:
                    handleCreateService((ServiceCall) msg.obj);
                    break;
                case SERVICE_ARGS:
                    handleServiceArgs((ServiceCall) msg.obj);
                    break;
                case BIND_SERVICE:
                    handleBindService((ServiceCall) msg.obj);
                    break;
                case UNBIND_SERVICE:
                    handleUnbindService((ServiceCall) msg.obj);
                    break;
                case STOP_SERVICE:
                    handleStopService((ServiceCall) msg.obj);
                    break;
                case SCHEDULE_CRASH:
                    throw new IllegalStateException((String) msg.obj);
            }
        }
    }

    private void handleBindApplication() {
        mPackage = new LoadedApk();
        new Application().onCreate();
    }

    private void handleCreateService(ServiceCall call) {
        Service service = instantiate(call.name);
        service.attach(new ContextImpl(this, mPackage), call.token, ActivityManager.getService());
        service.onCreate();
        mServices.put(call.token, service);
        reportDone(call, SERVICE_DONE_EXECUTING_ANON, 0);
    }

    private void handleServiceArgs(ServiceCall call) {
        Service service = mServices.get(call.token);
        int restartPolicy = service.onStartCommand(call.intent, call.flags, call.startId);
        reportDone(call, SERVICE_DONE_EXECUTING_START, restartPolicy);
    }

    private void handleBindService(ServiceCall call) {
        Service service = mServices.get(call.token);
        try {
            if (!call.rebind) {
                IBinder binder = service.onBind(call.intent);
                ActivityManager.getService().publishService(call.token, call.intent, binder);
            } else {
                service.onRebind(call.intent);
                reportDone(call, SERVICE_DONE_EXECUTING_ANON, 0);
            }
        } catch (RemoteException e) {
            throw e.rethrowFromSystemServer();
        }
    }

    private void handleUnbindService(ServiceCall call) {
        Service service = mServices.get(call.token);
        boolean wantsRebind = service.onUnbind(call.intent);
        try {
            if (wantsRebind) {
                ActivityManager.getService().unbindFinished(call.token, call.intent, true);
            } else {
                reportDone(call, SERVICE_DONE_EXECUTING_ANON, 0);
            }
        } catch (RemoteException e) {
            throw e.rethrowFromSystemServer();
        }
    }

    private void handleStopService(ServiceCall call) {
        Service service = mServices.remove(call.token);
        service.onDestroy();
        reportDone(call, SERVICE_DONE_EXECUTING_STOP, 0);
    }

    private void reportDone(ServiceCall call, int type, int result) {
        try {
            ActivityManager.getService().serviceDoneExecuting(call.token, type, call.startId, result);
        } catch (RemoteException e) {
            throw e.rethrowFromSystemServer();
        }
    }

    private static Service instantiate(ComponentName name) {
        try {
            return (Service) Class.forName(name.getClassName()).getConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("Cannot create " + name.getClassName(), e);
        }
    }
}
