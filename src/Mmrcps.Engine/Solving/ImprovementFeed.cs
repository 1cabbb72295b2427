namespace Mmrcps.Engine.Solving;

/// <summary>Passes better schedules to a listener, checked, one at a time, and never so often as to flood it.</summary>
internal sealed class ImprovementFeed(Incumbent incumbent, Action<SolveResult>? listener, Clock clock, int activities)
{
    private readonly Lock gate = new();
    private double sent = double.PositiveInfinity;
    private TimeSpan quietUntil;

    /// <summary>Whether a schedule of this value is worth building. A stale answer only delays one.</summary>
    public bool Wants(double value) => listener is not null && value < sent * (1 - 1e-9) && clock.Elapsed >= quietUntil;

    public void Send(Schedule schedule, string method)
    {
        lock (gate)
        {
            if (listener is not null && incumbent.Judge(schedule, method, null, out _) is { Value: { } value } result &&
                Wants(value))
            {
                // Most of the gain comes early, so the pauses start short. A large schedule is dear to send.
                var now = clock.Elapsed;
                var pause = Math.Max(Math.Clamp(now.TotalMilliseconds / 2, 5, 100), activities / 20.0);
                (sent, quietUntil) = (value, now + TimeSpan.FromMilliseconds(pause));
                listener(result with { Elapsed = now });
            }
        }
    }
}
