// STAND-IN written for ServiceFlow: Android's names around simplified code. This is not AOSP.
package com.android.server.am;

import android.app.ActivityThread;
import android.app.IServiceConnection;
import android.app.Notification;
import android.app.Service;
import android.content.ComponentName;
import android.content.Intent;
import android.os.IBinder;
import android.os.Message;
import android.os.RemoteException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Decides when services start and stop. "Locked" in a name means that the caller holds the lock of mAm. */
public final class ActiveServices {
    private static final long FIRST_RESTART_DELAY = 1000;
    private static final long FOREGROUND_DEADLINE = 10_000;

    private final ActivityManagerService mAm;
    private final Map<String, ServiceRecord> mServicesByName = new HashMap<>();
    private final List<ConnectionRecord> mServiceConnections = new ArrayList<>();
    /** Services that wait for their process to attach. */
    private final List<ServiceRecord> mPendingServices = new ArrayList<>();

    ActiveServices(ActivityManagerService am) {
        mAm = am;
    }

    private ServiceRecord retrieveServiceLocked(Intent service) {
        String className = service.getComponent().getClassName();
        if (!mServicesByName.containsKey(className)) {
            ServiceRestarter restarter = new ServiceRestarter();
            restarter.mService = new ServiceRecord(mAm, service.getComponent(), restarter);
            mServicesByName.put(className, restarter.mService);
        }
        return mServicesByName.get(className);
    }

    // Starting

    ComponentName startServiceLocked(Intent service, boolean fgRequired) throws RemoteException {
        ServiceRecord r = retrieveServiceLocked(service);
        r.startRequested = true;
        r.fgRequired = fgRequired;
        r.pendingStarts.add(new ServiceRecord.StartItem(++r.lastStartId, service));
        return startServiceInnerLocked(r);
    }

    private ComponentName startServiceInnerLocked(ServiceRecord r) throws RemoteException {
        bringUpServiceLocked(r);
        return r.name;
    }

    private void bringUpServiceLocked(ServiceRecord r) throws RemoteException {
        if (r.app != null) {
            // Already created, which is why a second start brings no second onCreate.
            sendServiceArgsLocked(r);
            return;
        }
        ProcessRecord app = mAm.mApp;
        if (app.thread != null) {
            realStartServiceLocked(r, app);
            return;
        }
        mAm.startProcessLocked(app);
        if (!mPendingServices.contains(r)) mPendingServices.add(r);
    }

    void attachApplicationLocked(ProcessRecord app) throws RemoteException {
        for (ServiceRecord waiting : mPendingServices) {
            realStartServiceLocked(waiting, app);
        }
        mPendingServices.clear();
    }

    private void realStartServiceLocked(ServiceRecord r, ProcessRecord app) throws RemoteException {
        r.app = app;
        app.thread.scheduleCreateService(r, r.name);
        requestServiceBindingsLocked(r);
        if (r.startRequested && r.pendingStarts.isEmpty()) {
            // A sticky service that comes back has no intent to be given.
            r.pendingStarts.add(new ServiceRecord.StartItem(++r.lastStartId, null));
        }
        sendServiceArgsLocked(r);
    }

    private void sendServiceArgsLocked(ServiceRecord r) throws RemoteException {
        if (r.fgRequired && !r.isForeground) scheduleServiceForegroundTransitionTimeoutLocked(r);
        for (ServiceRecord.StartItem start : r.pendingStarts) {
            r.deliveredStarts.add(start);
            r.app.thread.scheduleServiceArgs(r, start.intent, start.flags, start.id);
        }
        r.pendingStarts.clear();
    }

    /** What onStartCommand returned matters only if the process dies later. */
    void serviceDoneExecutingLocked(ServiceRecord r, int type, int startId, int result) {
        if (type != ActivityThread.SERVICE_DONE_EXECUTING_START) return;
        r.stopIfKilled = result != Service.START_STICKY;
        if (result != Service.START_REDELIVER_INTENT) r.deliveredStarts.removeIf(start -> start.id == startId);
    }

    // Binding

    int bindServiceLocked(Intent service, IServiceConnection connection, int flags) throws RemoteException {
        ServiceRecord r = retrieveServiceLocked(service);
        IntentBindRecord binding = r.bindingFor(service);
        ConnectionRecord c = new ConnectionRecord(binding, connection, flags);
        binding.connections.add(c);
        mServiceConnections.add(c);
        if (c.keepsServiceAlive()) {
            bringUpServiceLocked(r);
        }
        if (r.app != null && binding.received) {
            // The binder is cached, so onBind is not called again.
            c.conn.connected(r.name, binding.binder, false);
            if (binding.doRebind) requestServiceBindingLocked(r, binding, true);
        } else if (!binding.requested) {
            requestServiceBindingLocked(r, binding, false);
        }
        return 1;
    }

    private void requestServiceBindingsLocked(ServiceRecord r) throws RemoteException {
        for (IntentBindRecord binding : r.bindings.values()) {
            requestServiceBindingLocked(r, binding, false);
        }
    }

    private void requestServiceBindingLocked(ServiceRecord r, IntentBindRecord binding, boolean rebind)
            throws RemoteException {
        if (r.app == null || binding.connections.isEmpty()) return;
        r.app.thread.scheduleBindService(r, binding.intent, rebind);
        binding.requested = true;
        binding.hasBound = true;
        binding.doRebind = false;
    }

    void publishServiceLocked(ServiceRecord r, Intent intent, IBinder service) throws RemoteException {
        IntentBindRecord binding = r.bindingFor(intent);
        binding.binder = service;
        binding.received = true;
        for (ConnectionRecord c : binding.connections) {
            c.conn.connected(r.name, service, false);
        }
    }

    // Unbinding

    boolean unbindServiceLocked(IServiceConnection connection) throws RemoteException {
        boolean found = false;
        for (ConnectionRecord c : new ArrayList<>(mServiceConnections)) {
            if (c.conn.asBinder() == connection.asBinder()) {
                removeConnectionLocked(c);
                found = true;
            }
        }
        return found;
    }

    private void removeConnectionLocked(ConnectionRecord c) throws RemoteException {
        IntentBindRecord binding = c.binding;
        ServiceRecord r = binding.service;
        mServiceConnections.remove(c);
        binding.connections.remove(c);
        if (binding.connections.isEmpty() && binding.hasBound) {
            binding.hasBound = false;
            r.app.thread.scheduleUnbindService(r, binding.intent);
        }
        if (c.keepsServiceAlive()) bringDownServiceIfNeededLocked(r);
    }

    /** onUnbind returned true. */
    void unbindFinishedLocked(ServiceRecord r, Intent intent) throws RemoteException {
        IntentBindRecord binding = r.bindingFor(intent);
        if (binding.connections.isEmpty()) {
            binding.doRebind = true;
        } else {
            requestServiceBindingLocked(r, binding, true);
        }
    }

    // Stopping

    int stopServiceLocked(Intent service) throws RemoteException {
        ServiceRecord r = mServicesByName.get(service.getComponent().getClassName());
        if (r == null) return 0;
        r.startRequested = false;
        bringDownServiceIfNeededLocked(r);
        return 1;
    }

    boolean stopServiceTokenLocked(ServiceRecord r, int startId) throws RemoteException {
        r.deliveredStarts.removeIf(start -> start.id <= startId);
        if (startId >= 0 && startId != r.lastStartId) return false;
        r.startRequested = false;
        bringDownServiceIfNeededLocked(r);
        return true;
    }

    private void bringDownServiceIfNeededLocked(ServiceRecord r) throws RemoteException {
        if (isServiceNeededLocked(r)) return;
        bringDownServiceLocked(r);
    }

    /** A service lives while it is started or bound with BIND_AUTO_CREATE. */
    private boolean isServiceNeededLocked(ServiceRecord r) {
        return r.startRequested || r.hasAutoCreateConnections();
    }

    private void bringDownServiceLocked(ServiceRecord r) throws RemoteException {
        for (IntentBindRecord binding : r.bindings.values()) {
            for (ConnectionRecord c : binding.connections) {
                c.conn.connected(r.name, null, true);
            }
            if (binding.hasBound) r.app.thread.scheduleUnbindService(r, binding.intent);
            binding.forgetInstance();
        }
        mServicesByName.remove(r.name.getClassName());
        mPendingServices.remove(r);
        if (r.app != null) {
            r.app.thread.scheduleStopService(r);
        }
        r.app = null;
    }

    // The foreground

    void setServiceForegroundLocked(ServiceRecord r, int id, Notification notification) {
        setServiceForegroundInnerLocked(r, id, notification);
    }

    private void setServiceForegroundInnerLocked(ServiceRecord r, int id, Notification notification) {
        r.isForeground = id != 0;
        if (r.isForeground) {
            r.fgRequired = false;
            mAm.mHandler.removeMessages(ActivityManagerService.SERVICE_FOREGROUND_TIMEOUT_MSG, r);
            r.postNotification(id, notification);
        }
    }

    private void scheduleServiceForegroundTransitionTimeoutLocked(ServiceRecord r) {
        Message deadline = mAm.mHandler.obtainMessage(ActivityManagerService.SERVICE_FOREGROUND_TIMEOUT_MSG, r);
        mAm.mHandler.sendMessageDelayed(deadline, FOREGROUND_DEADLINE);
    }

    void serviceForegroundTimeout(ServiceRecord r) {
        synchronized (mAm) {
            if (!r.fgRequired || r.app == null) return;
            try {
                r.app.thread.scheduleCrash("The service did not then call startForeground.");
            } catch (RemoteException alreadyDead) {
                // There is nothing left to crash.
            }
        }
    }

    // After the process dies

    void killServicesLocked(ProcessRecord app) {
        for (ServiceRecord r : mServicesByName.values()) {
            if (r.app != app) continue;
            r.app = null;
            for (IntentBindRecord binding : r.bindings.values()) binding.forgetInstance();
            if (r.stopIfKilled && r.deliveredStarts.isEmpty()) r.startRequested = false;
            if (isServiceNeededLocked(r)) scheduleServiceRestartLocked(r);
        }
    }

    private void scheduleServiceRestartLocked(ServiceRecord r) {
        for (ServiceRecord.StartItem unfinished : r.deliveredStarts) {
            unfinished.flags = Service.START_FLAG_REDELIVERY;
            r.pendingStarts.add(unfinished);
        }
        r.deliveredStarts.clear();
        // A service that keeps dying waits longer each time.
        r.restartDelay = Math.max(FIRST_RESTART_DELAY, r.restartDelay * 4);
        mAm.mHandler.postDelayed(r.restarter, r.restartDelay);
    }

    private class ServiceRestarter implements Runnable {
        ServiceRecord mService;

        @Override
        public void run() {
            synchronized (mAm) {
                performServiceRestartLocked(mService);
            }
        }
    }

    private void performServiceRestartLocked(ServiceRecord r) {
        if (!isServiceNeededLocked(r)) return;
        try {
            bringUpServiceLocked(r);
        } catch (RemoteException diedAgain) {
            // Its death notice will bring us back here.
        }
    }
}
