using Google.Protobuf;
using Mmrcps.V1;

namespace Mmrcps.Server.Jobs.Storage;

/// <summary>What both stores do in the same way.</summary>
internal static class JobStoreExtensions
{
    // A broker that has just become the leader may lack the newest writes for a moment.
    private static readonly TimeSpan Settled = TimeSpan.FromMinutes(1);

    /// <summary>
    /// Applies a change, and applies it again to the newer record if another writer got in first. A change that returns
    /// null leaves the record alone. Returns the record as it then stands, or null if it is gone.
    /// </summary>
    public static async Task<JobRecord?> ChangeAsync(
        this IJobStore store, JobRecord seen, Func<JobRecord, JobRecord?> change, CancellationToken cancel)
    {
        // The record is always read first. An earlier revision cannot be trusted, because a broker that loses its data
        // counts from 1 again.
        while (await store.ReadAsync(seen.Key, cancel) is { } record && record.Folder == seen.Folder)
        {
            if (change(record) is not { } changed)
                return record;
            if (await store.TryWriteAsync(changed, cancel) is { } written)
                return written;
        }

        return null;
    }

    public static async Task<EventPart> WriteEventsAsync(
        this IJobStore store, JobRecord record, string name, IReadOnlyList<WatchJobResponse> events,
        CancellationToken cancel)
    {
        using var content = new MemoryStream();
        using (var output = new CodedOutputStream(content, leaveOpen: true))
        {
            foreach (var message in events)
                output.WriteMessage(message);
        }

        await store.WritePartAsync(record, name, content.ToArray(), cancel);
        return new EventPart(name, events[^1].EventNumber, (int)content.Length);
    }

    public static async Task<List<WatchJobResponse>> ReadEventsAsync(
        this IJobStore store, JobRecord record, EventPart part, CancellationToken cancel) =>
        ParseEvents(await store.RequirePartAsync(record, part.Name, cancel));

    /// <summary>The record's best schedule, or null if it has none or a better one has taken its place.</summary>
    public static async Task<WatchJobResponse?> ReadBestAsync(
        this IJobStore store, JobRecord record, CancellationToken cancel) =>
        record.Best is { } part && await store.ReadPartAsync(record, part.Name, cancel) is { } content
            ? ParseEvents(content).Find(best => best.EventNumber == part.LastEvent)
            : null;

    /// <summary>A curve's point by its number, or null if it has no such point.</summary>
    public static async Task<CurvePoint?> ReadPointAsync(
        this IJobStore store, JobRecord record, long number, CancellationToken cancel) =>
        number > 0 && record.Pages.FirstOrDefault(page => page.LastEvent >= number) is { } part
            ? (await store.ReadEventsAsync(record, part, cancel)).Find(point => point.EventNumber == number)?.Point
            : null;

    /// <summary>A part that the record says is there.</summary>
    public static async Task<byte[]> RequirePartAsync(
        this IJobStore store, JobRecord record, string name, CancellationToken cancel) =>
        await store.ReadPartAsync(record, name, cancel) ?? throw Missing();

    /// <summary>Whether the job has not ended and its request is gone for certain, so that it can never run.</summary>
    public static async Task<bool> HasLostRequestAsync(
        this IJobStore store, JobRecord record, DateTimeOffset now, CancellationToken cancel) =>
        !record.HasEnded && now - record.CreateTime >= Settled
        && await store.ReadPartAsync(record, JobRecord.RequestPart, cancel) is null;

    private static List<WatchJobResponse> ParseEvents(byte[] content)
    {
        List<WatchJobResponse> events = [];
        using var input = new CodedInputStream(content);
        while (!input.IsAtEnd)
        {
            events.Add(new WatchJobResponse());
            input.ReadMessage(events[^1]);
        }

        return events;
    }

    // The job was removed after its record was read, which a second try will find.
    private static JobStoreException Missing() =>
        JobStoreException.Unavailable("Part of the job could not be read. Try again.");
}
