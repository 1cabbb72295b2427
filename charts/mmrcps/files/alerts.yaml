groups:
  - name: mmrcps
    rules:
      - alert: MmrcpsBrokerAway
        expr: |
          max by (namespace, job, instance) (mmrcps_broker_up) == 0
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: A replica cannot reach the broker, so its job calls fail. Its log says why.
      - alert: MmrcpsCallsFailing
        expr: |
          sum by (namespace, job) (rate(mmrcps_calls_total{outcome=~"internal|unavailable"}[5m]))
            / sum by (namespace, job) (rate(mmrcps_calls_total[5m])) > 0.05
        for: 5m
        labels:
          severity: critical
        annotations:
          summary: Over 5% of calls fail through no fault of their callers. See the log.
      - alert: MmrcpsCallsRefused
        expr: |
          sum by (namespace, job) (rate(mmrcps_calls_total{outcome="resource_exhausted"}[5m]))
            / sum by (namespace, job) (rate(mmrcps_calls_total[5m])) > 0.1
        for: 10m
        labels:
          severity: warning
        annotations:
          summary: Over 10% of calls are refused. The log names the callers and the limit.
      - alert: MmrcpsJobsStalled
        expr: |
          max by (namespace, job) (min_over_time(mmrcps_jobs_backlog[10m])) > 0
            unless sum by (namespace, job) (max_over_time(mmrcps_workers_busy{lane="long"}[10m])) > 0
            unless sum by (namespace, job) (increase(mmrcps_jobs_ended_total[10m])) > 0
        for: 10m
        labels:
          severity: critical
        annotations:
          summary: Jobs are waiting, but none is running or ending. The broker may be out of storage.
      - alert: MmrcpsJobsWaitLong
        expr: |
          histogram_quantile(0.9, sum by (namespace, job, le) (rate(mmrcps_jobs_wait_seconds_bucket[15m]))) > 300
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: A tenth of jobs wait over five minutes to start. Add replicas.
      - alert: MmrcpsWorkOutlivesCalls
        expr: |
          sum by (namespace, job, instance) (increase(mmrcps_overrun_time_seconds_total[5m])) > 10
        labels:
          severity: warning
        annotations:
          summary: Work went on for over 10 s after it was told to stop. The log names the call and its caller.
      - alert: MmrcpsJobsNeedNewerServer
        expr: |
          sum by (namespace, job) (increase(mmrcps_jobs_postponed_total[5m])) > 0
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: Jobs wait for a newer version of the server. Finish the upgrade, or delete them.
      - alert: MmrcpsBrokerOutdated
        expr: |
          max by (namespace, job) (mmrcps_broker_outdated) == 1
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: The brokers are a cluster of nats-server 2.9, which can lose jobs. Upgrade them to 2.10.
