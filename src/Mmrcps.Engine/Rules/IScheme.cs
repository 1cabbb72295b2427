namespace Mmrcps.Engine.Rules;

/// <summary>A backward parallel scheme. One object runs any number of methods in the same memory.</summary>
internal interface IScheme
{
    /// <exception cref="OperationCanceledException">The scheme's token was cancelled.</exception>
    Attempt Run(Rule rule);

    /// <summary>The schedule of the last run, which must have finished.</summary>
    Schedule ScheduleOf(Attempt last);

    /// <summary>Runs a method again, and reports each stage.</summary>
    void Explain(Attempt attempt, Action<Stage> onStage);
}
