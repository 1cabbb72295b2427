namespace Mmrcps.Server.Jobs.Storage;

/// <summary>Keeps jobs for as long as the process lives.</summary>
internal sealed class MemoryJobStore : IJobStore
{
    // A generous guess at what a record and its bookkeeping take.
    private const int RecordBytes = 2048;

    private readonly Lock _lock = new();
    private readonly Dictionary<string, Entry> _entries = [];
    private readonly Dictionary<string, Dictionary<string, byte[]>> _folders = [];
    private ulong _revision;
    private long _partBytes;

    public bool IsDurable => false;

    public Task<JobRecord?> ReadAsync(string key, CancellationToken cancel)
    {
        lock (_lock)
            return Task.FromResult(_entries.GetValueOrDefault(key)?.Record);
    }

    public Task<JobRecord?> TryWriteAsync(JobRecord record, CancellationToken cancel)
    {
        var key = record.Key;
        lock (_lock)
        {
            var old = _entries.GetValueOrDefault(key);
            if ((old?.Record.Revision ?? 0) != record.Revision)
                return Task.FromResult<JobRecord?>(null);

            var written = record with { Revision = ++_revision };
            _entries[key] = new Entry(written);
            old?.Replaced.SetResult();
            return Task.FromResult<JobRecord?>(written);
        }
    }

    public async Task<JobRecord?> NextAsync(JobRecord seen, CancellationToken cancel)
    {
        Entry? entry;
        lock (_lock)
            entry = _entries.GetValueOrDefault(seen.Key);

        if (entry?.Record.Revision == seen.Revision)
            await entry.Replaced.Task.WaitAsync(cancel);
        return await ReadAsync(seen.Key, cancel);
    }

    public Task<IReadOnlyCollection<JobRecord>> ListAsync(string owner, CancellationToken cancel) =>
        Task.FromResult<IReadOnlyCollection<JobRecord>>(Records().FindAll(record => record.Owner == owner));

    public IAsyncEnumerable<JobRecord> OldestFirstAsync(CancellationToken cancel) =>
        Records().OrderBy(record => record.Revision).ToAsyncEnumerable();

    public Task RemoveAsync(JobRecord record, CancellationToken cancel)
    {
        lock (_lock)
        {
            if (_folders.Remove(record.Folder, out var parts))
                _partBytes -= parts.Values.Sum(part => (long)part.Length);
            if (_entries.GetValueOrDefault(record.Key) is { } entry && entry.Record.Revision == record.Revision)
            {
                _entries.Remove(record.Key);
                entry.Replaced.SetResult();
            }
        }

        return Task.CompletedTask;
    }

    public Task WritePartAsync(JobRecord record, string name, byte[] content, CancellationToken cancel)
    {
        lock (_lock)
        {
            if (!_folders.TryGetValue(record.Folder, out var parts))
                _folders[record.Folder] = parts = [];
            _partBytes += content.Length - (parts.GetValueOrDefault(name)?.Length ?? 0);
            parts[name] = content;
        }

        return Task.CompletedTask;
    }

    public Task<byte[]?> ReadPartAsync(JobRecord record, string name, CancellationToken cancel)
    {
        lock (_lock)
            return Task.FromResult(_folders.GetValueOrDefault(record.Folder)?.GetValueOrDefault(name));
    }

    public Task<StoreUsage> MeasureAsync(CancellationToken cancel)
    {
        lock (_lock)
            return Task.FromResult(new StoreUsage(_entries.Count, _partBytes + ((long)RecordBytes * _entries.Count)));
    }

    private List<JobRecord> Records()
    {
        lock (_lock)
            return [.. _entries.Values.Select(entry => entry.Record)];
    }

    private sealed record Entry(JobRecord Record)
    {
        public TaskCompletionSource Replaced { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
