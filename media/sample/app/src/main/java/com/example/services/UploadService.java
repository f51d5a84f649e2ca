package com.example.services;

import android.app.IntentService;
import android.content.Intent;

/** An intent service: it takes its jobs in turn on a worker thread, then stops itself. */
public class UploadService extends IntentService {
    public static final String EXTRA_PATH = "path";

    public UploadService() {
        super("upload");
    }

    @Override
    protected void onHandleIntent(Intent intent) {
        if (intent == null) return;
        System.out.println("Uploading " + intent.getStringExtra(EXTRA_PATH));
    }
}
