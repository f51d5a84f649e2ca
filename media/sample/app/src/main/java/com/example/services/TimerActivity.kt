package com.example.services

import android.app.Activity
import android.content.Intent

/** The same call from Kotlin. */
class TimerActivity : Activity() {
    fun onLabelEntered(label: String) {
        val intent = Intent(this, TimerService::class.java)
        intent.putExtra(TimerService.EXTRA_LABEL, label)
        startService(intent)
    }
}
