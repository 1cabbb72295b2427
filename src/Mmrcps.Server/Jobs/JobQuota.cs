using Mmrcps.Server.Jobs.Storage;
using Mmrcps.Server.Pool;
using Mmrcps.Server.Protocol;
using Mmrcps.Server.Settings;
using Mmrcps.V1;

namespace Mmrcps.Server.Jobs;

/// <summary>
/// Accepts a job only if the backlog has a place for it and the store has room to finish it. With authentication on, no
/// one caller may take all of either.
/// </summary>
internal sealed class JobQuota(IJobStore store, IJobQueue queue, ServerSettings settings, TimeProvider time)
{
    // Listing a long backlog is slow, so a list is reused for this long times the number of jobs in it.
    private static readonly TimeSpan ReusePerJob = TimeSpan.FromMicroseconds(20);

    private readonly JobSettings jobs = settings.Jobs;
    private readonly Lock gate = new();

    // The submits that the list may not show yet.
    private readonly List<Reservation> reservations = [];
    private Backlog listed = new([], long.MinValue);

    /// <summary>Reserves the job's place until the result is disposed. The job must be in the queue by then.</summary>
    public async Task<IDisposable> ReserveAsync(QueueEntry entry, int requestBytes, CancellationToken cancel)
    {
        var (listing, measuring) = (ListAsync(cancel), store.MeasureAsync(cancel));
        await Task.WhenAll(listing, measuring);
        var (backlog, usage) = (await listing, await measuring);
        if (requestBytes > jobs.MaxRequestBytes || entry.Room > usage.Capacity)
        {
            throw RpcErrors.TooLarge(
                ErrorReason.JobTooLarge,
                "Mmrcps:Jobs:MaxBytes",
                $"The job takes {requestBytes:N0} bytes, and up to {entry.Room:N0} with its schedules. A request may " +
                $"take {jobs.MaxRequestBytes:N0}, and the store has room for {usage.Capacity:N0}");
        }

        lock (gate)
        {
            listed = backlog.Time >= listed.Time ? backlog : listed;
            reservations.RemoveAll(reservation => reservation.EndedAt < listed.Time);
            var live = listed.Entries.Union(reservations.Select(reservation => reservation.Entry)).ToList();
            if (!live.Contains(entry))
                RequirePlace(entry, live, usage.Capacity, hasRoom: usage.Bytes + requestBytes <= usage.Limit);

            reservations.Add(new(entry, time));
            return reservations[^1];
        }
    }

    private void RequirePlace(QueueEntry entry, List<QueueEntry> live, long capacity, bool hasRoom)
    {
        var (places, room) = (jobs.MaxBacklog - live.Count, capacity - live.Sum(job => job.Room));
        if (places < 1)
        {
            throw RpcErrors.Busy(
                ErrorReason.BacklogFull,
                $"The backlog has reached Mmrcps:Jobs:MaxBacklog, which is {jobs.MaxBacklog}.");
        }

        if (!hasRoom || room < entry.Room)
        {
            throw RpcErrors.Busy(
                ErrorReason.StoreFull,
                $"The store has no room to finish another job. It holds {capacity:N0} bytes (Mmrcps:Jobs:MaxBytes, " +
                "or less if the broker has less).");
        }

        var own = settings.Authenticates ? live.FindAll(job => job.Line == entry.Line) : [];
        if (!FairShare.Allows(own.Count, 1, places) || !FairShare.Allows(own.Sum(job => job.Room), entry.Room, room))
        {
            throw RpcErrors.Busy(
                ErrorReason.BacklogFull, $"Your {own.Count} jobs that have not ended are your share of the backlog.");
        }
    }

    private async Task<Backlog> ListAsync(CancellationToken cancel)
    {
        var (known, now) = (listed, time.GetTimestamp());
        return known.Entries.Count > 0 && time.GetElapsedTime(known.Time, now) < known.Entries.Count * ReusePerJob
            ? known
            : new(await queue.ListAsync(cancel), now);
    }

    /// <summary>The jobs that were in the queue at that timestamp.</summary>
    private sealed record Backlog(IReadOnlyCollection<QueueEntry> Entries, long Time);

    private sealed class Reservation(QueueEntry entry, TimeProvider time) : IDisposable
    {
        public QueueEntry Entry => entry;

        public long EndedAt { get; private set; } = long.MaxValue;

        public void Dispose() => EndedAt = time.GetTimestamp();
    }
}
