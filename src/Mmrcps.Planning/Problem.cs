using System.Collections.Immutable;
using Mmrcps.Engine;
using Mmrcps.Engine.Solving;
using Mmrcps.Planning.Requests;
using Mmrcps.Planning.Results;

namespace Mmrcps.Planning;

/// <summary>
/// A project and its options as the engine takes them, with what is needed to answer in the caller's terms.
/// </summary>
internal sealed record Problem(Project Project, SolveOptions Options, ResultWriter Writer, int Size)
{
    /// <exception cref="InvalidRequestException">These have faults, or <paramref name="faults"/> already had
    /// some.</exception>
    public static Problem Read(V1.Project? source, V1.SolveOptions asked, FaultList faults)
    {
        var reader = new ProjectReader(source, faults);
        var options = OptionsReader.Read(asked, reader.Project, faults);
        var today = reader.Dates.From(
            OptionsReader.Root["status_period"], asked.HasStatusPeriod ? asked.StatusPeriod : null, asked.StatusDate);
        var baseline = asked.Baseline is null ? null : NamedBaseline.Read(asked.Baseline, reader, faults);
        if (options.Method == Method.Rules && reader.Project is not null)
        {
            RuleRefusals.Check(source!, reader.Project, asked, faults);
        }

        faults.ThrowIfAny();
        var project = today > 0 ? StartingNoEarlierThan(today.Value, reader.Project!) : reader.Project!;
        options = baseline is null ? options : options with { Baseline = baseline.Assignments(project) };
        var writer = new ResultWriter(project, options.Objective, new(reader.Dates.Calendar, today), baseline);
        return new(project, options, writer, reader.Size);
    }

    private static Project StartingNoEarlierThan(int today, Project project) => project with
    {
        Activities = ImmutableArray.CreateRange(project.Activities, activity =>
            activity.PinnedStart is null && activity.EarliestStart < today
                ? activity with { EarliestStart = today }
                : activity),
    };
}
