using System.Diagnostics;

namespace Mmrcps.Engine.Search;

/// <summary>A stretch of effort that ends at a count of work or at a time, whichever comes first.</summary>
internal readonly record struct Allowance(
    long FromWork, long ToWork, long FromTime, long ToTime, CancellationToken Cancellation)
{
    private const long Never = long.MaxValue / 2;

    public static Allowance Of(long? work, TimeSpan? time, CancellationToken cancellation)
    {
        var now = Stopwatch.GetTimestamp();
        var end = now + (long?)(time?.TotalSeconds * Stopwatch.Frequency);
        return new(0, work ?? Never, now, end ?? Never, cancellation);
    }

    /// <summary>How much is used up, from 0. At 1 or more it is spent.</summary>
    public double Used(long work)
    {
        if (Cancellation.IsCancellationRequested || work >= ToWork || ToTime <= FromTime)
        {
            return 1;
        }

        var used = (double)(work - FromWork) / (ToWork - FromWork);
        var elapsed = ToTime == Never ? 0 : Stopwatch.GetTimestamp() - FromTime;
        return Math.Max(used, (double)elapsed / (ToTime - FromTime));
    }

    /// <summary>About how much more work there is room for, at the pace so far.</summary>
    public double WorkLeft(long work) =>
        Used(work) is var used and > 0 && work > FromWork ? (work - FromWork) * (1 - used) / used : ToWork - work;

    /// <summary>Whether something that cannot be interrupted would end in time.</summary>
    public bool HasTimeFor(TimeSpan time) =>
        !Cancellation.IsCancellationRequested &&
            (ToTime == Never || Stopwatch.GetElapsedTime(Stopwatch.GetTimestamp(), ToTime) >= time);

    /// <summary>A share of what is left.</summary>
    public Allowance Share(long work, double share)
    {
        var now = ToTime == Never ? 0 : Stopwatch.GetTimestamp();
        var toWork = ToWork == Never ? Never : work + (long)((ToWork - work) * share);
        return new(work, toWork, now, ToTime == Never ? Never : now + (long)((ToTime - now) * share), Cancellation);
    }

    /// <summary>What is left, up to an amount of work.</summary>
    public Allowance Take(long work, double amount) =>
        Share(work, 1) with { ToWork = (long)Math.Min(ToWork, work + amount) };
}
