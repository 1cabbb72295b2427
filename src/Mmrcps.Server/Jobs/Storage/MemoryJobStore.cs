using Mmrcps.Server.Settings;

namespace Mmrcps.Server.Jobs.Storage;

/// <summary>Keeps jobs for as long as the process lives.</summary>
internal sealed class MemoryJobStore(JobSettings settings) : IJobStore
{
    // A generous guess at what a record and its bookkeeping take.
    private const int RecordBytes = 2048;

    private readonly Lock gate = new();
    private readonly Dictionary<string, Entry> entries = [];
    private readonly Dictionary<string, Dictionary<string, byte[]>> folders = [];
    private ulong revision;
    private long partBytes;

    public bool IsDurable => false;

    public Task<JobRecord?> ReadAsync(string key, CancellationToken cancel)
    {
        lock (gate)
            return Task.FromResult(entries.GetValueOrDefault(key)?.Record);
    }

    public Task<JobRecord?> TryWriteAsync(JobRecord record, CancellationToken cancel)
    {
        var key = record.Key;
        lock (gate)
        {
            var old = entries.GetValueOrDefault(key);
            if ((old?.Record.Revision ?? 0) != record.Revision)
                return Task.FromResult<JobRecord?>(null);

            var written = record with { Revision = ++revision };
            entries[key] = new Entry(written);
            old?.Replaced.SetResult();
            return Task.FromResult<JobRecord?>(written);
        }
    }

    public async Task<JobRecord?> NextAsync(JobRecord seen, CancellationToken cancel)
    {
        Entry? entry;
        lock (gate)
            entry = entries.GetValueOrDefault(seen.Key);

        if (entry?.Record.Revision == seen.Revision)
            await entry.Replaced.Task.WaitAsync(cancel);
        return await ReadAsync(seen.Key, cancel);
    }

    public Task<IReadOnlyCollection<JobRecord>> ListAsync(string owner, CancellationToken cancel) =>
        Task.FromResult<IReadOnlyCollection<JobRecord>>(Records().FindAll(record => record.Owner == owner));

    public IAsyncEnumerable<JobRecord> OldestFirstAsync(ulong after, CancellationToken cancel) =>
        Records().Where(record => record.Revision > after).OrderBy(record => record.Revision).ToAsyncEnumerable();

    public Task RemoveAsync(JobRecord record, CancellationToken cancel)
    {
        lock (gate)
        {
            var entry = entries.GetValueOrDefault(record.Key);
            var isSameJob = entry?.Record.Folder == record.Folder;
            if (isSameJob && entry!.Record.Revision != record.Revision)
                return Task.CompletedTask;

            RemoveParts(record);
            if (isSameJob)
            {
                entries.Remove(record.Key);
                entry!.Replaced.SetResult();
            }
        }

        return Task.CompletedTask;
    }

    public Task EraseAsync(JobRecord record, CancellationToken cancel)
    {
        lock (gate)
            RemoveParts(record);
        return Task.CompletedTask;
    }

    public Task WritePartAsync(JobRecord record, string name, byte[] content, CancellationToken cancel)
    {
        lock (gate)
        {
            if (!folders.TryGetValue(record.Folder, out var parts))
                folders[record.Folder] = parts = [];
            partBytes += content.Length - (parts.GetValueOrDefault(name)?.Length ?? 0);
            parts[name] = content;
        }

        return Task.CompletedTask;
    }

    public Task<byte[]?> ReadPartAsync(JobRecord record, string name, CancellationToken cancel)
    {
        lock (gate)
            return Task.FromResult(folders.GetValueOrDefault(record.Folder)?.GetValueOrDefault(name));
    }

    public Task<StoreUsage> MeasureAsync(CancellationToken cancel)
    {
        lock (gate)
        {
            var bytes = partBytes + ((long)RecordBytes * entries.Count);
            return Task.FromResult(new StoreUsage(entries.Count, bytes, settings.MaxBytes));
        }
    }

    private void RemoveParts(JobRecord record)
    {
        if (folders.Remove(record.Folder, out var parts))
            partBytes -= parts.Values.Sum(part => (long)part.Length);
    }

    private List<JobRecord> Records()
    {
        lock (gate)
            return [.. entries.Values.Select(entry => entry.Record)];
    }

    private sealed record Entry(JobRecord Record)
    {
        public TaskCompletionSource Replaced { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
