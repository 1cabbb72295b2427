# For `promtool test rules`. In each case the alert must fire for the job "bad" and for no other.
rule_files: [../../charts/mmrcps/files/alerts.yaml]
tests:
  - interval: 1m
    input_series:
      - series: 'mmrcps_broker_up{job="bad"}'
        values: 0x40
      - series: 'mmrcps_broker_up{job="good"}'
        values: 1x38 0 0
    alert_rule_test:
      - eval_time: 40m
        alertname: MmrcpsBrokerAway
        exp_alerts:
          - exp_labels: { job: bad, severity: critical }
            exp_annotations:
              summary: A replica cannot reach the broker, so its job calls fail. Its log says why.
  - interval: 1m
    input_series:
      - series: 'mmrcps_calls_total{job="bad", outcome="ok"}'
        values: 0+80x40
      - series: 'mmrcps_calls_total{job="bad", outcome="internal"}'
        values: 0+20x40
      - series: 'mmrcps_calls_total{job="good", outcome="ok"}'
        values: 0+99x40
      - series: 'mmrcps_calls_total{job="good", outcome="internal"}'
        values: 0+1x40
    alert_rule_test:
      - eval_time: 40m
        alertname: MmrcpsCallsFailing
        exp_alerts:
          - exp_labels: { job: bad, severity: critical }
            exp_annotations:
              summary: Over 5% of calls fail through no fault of their callers. See the log.
  - interval: 1m
    input_series:
      - series: 'mmrcps_calls_total{job="bad", outcome="ok"}'
        values: 0+80x40
      - series: 'mmrcps_calls_total{job="bad", outcome="resource_exhausted"}'
        values: 0+20x40
      - series: 'mmrcps_calls_total{job="good", outcome="ok"}'
        values: 0+99x40
      - series: 'mmrcps_calls_total{job="good", outcome="resource_exhausted"}'
        values: 0+1x40
    alert_rule_test:
      - eval_time: 40m
        alertname: MmrcpsCallsRefused
        exp_alerts:
          - exp_labels: { job: bad, severity: warning }
            exp_annotations:
              summary: Over 10% of calls are refused. The log names the callers and the limit.
  - interval: 1m
    input_series:
      - series: 'mmrcps_jobs_backlog{job="bad"}'
        values: 5x40
      - series: 'mmrcps_workers_busy{job="bad", lane="long"}'
        values: 0x40
      - series: 'mmrcps_jobs_backlog{job="one long job"}'
        values: 5x40
      - series: 'mmrcps_workers_busy{job="one long job", lane="long"}'
        values: 1x40
      - series: 'mmrcps_jobs_backlog{job="instant jobs"}'
        values: 5x40
      - series: 'mmrcps_jobs_ended_total{job="instant jobs"}'
        values: 0+9x40
    alert_rule_test:
      - eval_time: 40m
        alertname: MmrcpsJobsStalled
        exp_alerts:
          - exp_labels: { job: bad, severity: critical }
            exp_annotations:
              summary: Jobs are waiting, but none is running or ending. The broker may be out of storage.
  - interval: 1m
    input_series:
      - series: 'mmrcps_jobs_wait_seconds_bucket{job="bad", le="300"}'
        values: 0+5x40
      - series: 'mmrcps_jobs_wait_seconds_bucket{job="bad", le="3600"}'
        values: 0+10x40
      - series: 'mmrcps_jobs_wait_seconds_bucket{job="bad", le="+Inf"}'
        values: 0+10x40
      - series: 'mmrcps_jobs_wait_seconds_bucket{job="good", le="300"}'
        values: 0+10x40
      - series: 'mmrcps_jobs_wait_seconds_bucket{job="good", le="3600"}'
        values: 0+10x40
      - series: 'mmrcps_jobs_wait_seconds_bucket{job="good", le="+Inf"}'
        values: 0+10x40
    alert_rule_test:
      - eval_time: 40m
        alertname: MmrcpsJobsWaitLong
        exp_alerts:
          - exp_labels: { job: bad, severity: warning }
            exp_annotations:
              summary: A tenth of jobs wait over five minutes to start. Add replicas.
  - interval: 1m
    input_series:
      - series: 'mmrcps_overrun_time_seconds_total{job="bad"}'
        values: 0x38 20 80
      - series: 'mmrcps_overrun_time_seconds_total{job="good"}'
        values: 90x38 90.3 90.6
    alert_rule_test:
      - eval_time: 40m
        alertname: MmrcpsWorkOutlivesCalls
        exp_alerts:
          - exp_labels: { job: bad, severity: warning }
            exp_annotations:
              summary: Work went on for over 10 s after it was told to stop. The log names the call and its caller.
  - interval: 1m
    input_series:
      - series: 'mmrcps_jobs_postponed_total{job="bad"}'
        values: 0+6x40
      - series: 'mmrcps_jobs_postponed_total{job="a rolling upgrade"}'
        values: 0x35 0+6x4
    alert_rule_test:
      - eval_time: 40m
        alertname: MmrcpsJobsNeedNewerServer
        exp_alerts:
          - exp_labels: { job: bad, severity: warning }
            exp_annotations:
              summary: Jobs wait for a newer version of the server. Finish the upgrade, or delete them.
  - interval: 1m
    input_series:
      - series: 'mmrcps_broker_outdated{job="bad"}'
        values: 1x40
      - series: 'mmrcps_broker_outdated{job="good"}'
        values: 0x40
    alert_rule_test:
      - eval_time: 40m
        alertname: MmrcpsBrokerOutdated
        exp_alerts:
          - exp_labels: { job: bad, severity: warning }
            exp_annotations:
              summary: The brokers are a cluster of nats-server 2.9, which can lose jobs. Upgrade them to 2.10.
