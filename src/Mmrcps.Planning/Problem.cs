using System.Collections.Immutable;
using Mmrcps.Engine;
using Mmrcps.Engine.Solving;
using Mmrcps.Planning.Advice;
using Mmrcps.Planning.Progress;
using Mmrcps.Planning.Requests;
using Mmrcps.Planning.Results;

namespace Mmrcps.Planning;

/// <summary>
/// A project and its options as the engine takes them, with what is needed to answer in the caller's terms.
/// </summary>
internal sealed record Problem(Project Project, SolveOptions Options, ResultWriter Writer, int Size)
{
    /// <inheritdoc cref="Requests.Expansion"/>
    public long Expansion { get; private init; }

    /// <summary>Turns schedules of the stated project into those of <see cref="Project"/>, and back.</summary>
    public OverlapNodes Nodes => Writer.Schedules.Nodes;

    /// <exception cref="InvalidRequestException">
    /// These have faults, or <paramref name="faults"/> already had some.
    /// </exception>
    public static Problem Read(V1.Project? source, V1.SolveOptions asked, FaultList faults)
    {
        var (reader, root) = (new ProjectReader(source, faults), OptionsReader.Root);
        var options = OptionsReader.Read(asked, reader.Project, faults);
        var today = reader.Dates.From(
            root["status_period"], asked.HasStatusPeriod ? asked.StatusPeriod : null, asked.StatusDate);
        var baseline = asked.Baseline is null ? null : NamedBaseline.Read(asked.Baseline, reader, faults);
        if (options.Method == Method.Rules && baseline is not null)
        {
            faults.Add(
                root["baseline"], "The paper's rules cannot honour a baseline. Use the method auto, search or exact.");
        }

        if (options.Method == Method.Rules && reader.Project?.HasMaxLags == true)
        {
            faults.Add(
                root[asked.Rule is null ? "method" : "rule"],
                "The paper's rules cannot honour maximum lags. Use the method auto, search or exact.");
        }

        if (asked.AsPlanned && (baseline is null || (today ?? reader.Today) is null))
        {
            faults.Add(root["as_planned"], "It needs a baseline, and a status date up to which that was followed.");
        }

        faults.ThrowIfAny();
        var status = new Status(StatedPlan.Of(reader, today), baseline, asked.AsPlanned, faults);
        var project = RemainingWork.Of(status, reader, faults);
        var nodes = new OverlapNodes(project);
        var statement = new Statement(reader, status.Begun.ContainsKey);
        var writer = new ResultWriter(new(nodes, status, statement), options.Objective, baseline)
        {
            // On the paper's own kind of project, a rule takes hardly longer than its decisions would.
            AdviceDepth = options.Method != Method.Rules ? AdviceDepth.WhatIf
                : project.Measures.IsEmpty && ReferenceEquals(nodes.Project, project) ? AdviceDepth.Milestones
                : AdviceDepth.Decisions,
            NotesPlacement = source!.Placement == V1.Placement.Unspecified,
        };
        options = baseline is null
            ? options
            : options with { Baseline = nodes.Extend(Assignments(baseline, project, status)) };
        return new(nodes.Project, options, writer, reader.Size) { Expansion = Requests.Expansion.Of(reader) };
    }

    /// <summary>
    /// The baseline in the engine's terms. An activity whose mode is gone keeps its start, which is still the best
    /// guess at its place.
    /// </summary>
    private static ImmutableArray<Assignment?> Assignments(NamedBaseline baseline, Project project, Status status) =>
    [
        .. project.Activities.Select((activity, j) => (status.Begun.GetValueOrDefault(j), baseline.RowOf(j)) switch
        {
            ({ } work, var row) => new Assignment(
                row is { Began: not null, Mode: { } mode } && activity.MayTake(mode) ? mode : work.Mode,
                activity.PinnedStart ?? Math.Max(activity.EarliestStart, row?.Resume ?? 0)),
            (_, { } row) => new Assignment(row.Mode ?? activity.PinnedMode ?? 0, row.Start),
            _ => (Assignment?)null,
        }),
    ];
}
