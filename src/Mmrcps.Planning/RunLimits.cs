namespace Mmrcps.Planning;

/// <summary>What the host grants a run, whatever its request asks for.</summary>
internal sealed record RunLimits
{
    public static RunLimits None { get; } = new();

    public int Threads { get; init; } = Limits.Threads;

    /// <summary>The run returns its best so far after this long. A run that ends sooner is not affected.</summary>
    public TimeSpan? WallClock { get; init; }

    /// <summary>
    /// Says that nobody wants even the best so far. The run then throws <see cref="OperationCanceledException"/>, and
    /// spends nothing on its answer. Its own cancellation must be cancelled too.
    /// </summary>
    public CancellationToken Unwanted { get; init; }

    /// <summary>What the request's own time limit is measured by.</summary>
    public TimeProvider Time { get; init; } = TimeProvider.System;

    /// <summary>Called with a method's name as it begins. What it returns is disposed as the method ends.</summary>
    public Func<string, IDisposable?>? OnMethod { get; init; }
}
