namespace Mmrcps.Engine.Solving;

/// <summary>Passes better schedules to a listener, checked, one at a time, and never so often as to flood it.</summary>
internal sealed class ImprovementFeed(Incumbent incumbent, Action<SolveResult>? listener, SolveClock clock)
{
    private readonly Lock gate = new();
    private double sent = double.PositiveInfinity;
    private TimeSpan quietUntil;

    /// <summary>Whether a schedule of this value is worth building. A stale answer only delays one.</summary>
    public bool Wants(double value) =>
        listener is not null && Tolerance.IsBelow(value, sent) && clock.Elapsed >= quietUntil;

    public void Send(Schedule schedule, string method)
    {
        lock (gate)
        {
            if (listener is not null && incumbent.Report(schedule, method) is { Value: { } value } result &&
                Wants(value))
            {
                // Most of the gain comes early, so the pauses start short. A large schedule is dear to send.
                var now = clock.Elapsed;
                var pause = Math.Max(Math.Clamp(now.TotalMilliseconds / 2, 5, 100), schedule.Assignments.Length / 20.0);
                (sent, quietUntil) = (value, now + TimeSpan.FromMilliseconds(pause));
                listener(result with { Elapsed = now });
            }
        }
    }

    /// <summary>Sends the incumbent, if that is news.</summary>
    public void SendBest()
    {
        if (incumbent is { Value: { } value, Schedule: { } best, Method: { } method } && Wants(value))
        {
            Send(best, method);
        }
    }

    /// <summary>After this the listener hears nothing, even from an exact model that is slow to stop.</summary>
    public void Close()
    {
        lock (gate)
        {
            listener = null;
        }
    }
}
