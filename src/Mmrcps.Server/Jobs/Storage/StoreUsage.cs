namespace Mmrcps.Server.Jobs.Storage;

/// <summary>How full the store is.</summary>
/// <param name="Records">The jobs that it holds.</param>
/// <param name="Bytes">What they take.</param>
/// <param name="Capacity">The bytes at which it takes no more jobs. It keeps as much again for running jobs.</param>
/// <param name="IsRefusing">Whether a write has just been refused, because others have filled the broker.</param>
internal readonly record struct StoreUsage(long Records, long Bytes, long Capacity, bool IsRefusing = false)
{
    /// <summary>The capacity, or the present size while the broker refuses writes.</summary>
    public long Limit => IsRefusing ? Math.Min(Bytes, Capacity) : Capacity;
}
