namespace Mmrcps.Server.Admission;

/// <summary>
/// Marks a call that queues for the solving workers, as its request's <c>options</c> ask. While their queue is full,
/// it is refused before its project is parsed.
/// </summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class SolvesAttribute : Attribute;
