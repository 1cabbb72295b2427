namespace Mmrcps.Engine.Primitives;

/// <summary>
/// The effort that one thread has spent. A unit is about the time that it takes to place one activity. Unlike time, it
/// is the same in every run.
/// </summary>
internal sealed class WorkCounter
{
    public long Done { get; private set; }

    public void Add(long work) => Done += work;
}
