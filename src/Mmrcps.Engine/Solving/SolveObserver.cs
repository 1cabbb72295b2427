using Mmrcps.Engine.Rules;

namespace Mmrcps.Engine.Solving;

/// <summary>
/// Who follows a solve. An event with no listener is never built. Calls never overlap, and must not block.
/// </summary>
internal sealed record SolveObserver
{
    public static SolveObserver None { get; } = new();

    public Action<Stage>? OnStage { get; init; }

    public Action<SolveResult>? OnImprovement { get; init; }

    /// <summary>Called with a method's name as it begins. What it returns is disposed as the method ends.</summary>
    public Func<string, IDisposable?>? OnMethod { get; init; }
}
