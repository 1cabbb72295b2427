using System.Text;
using System.Text.RegularExpressions;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Psplib;

/// <summary>
/// Reads ProGen/max's files. An arc from one job to another gives the least time from the first one's start to the
/// second one's, for each pair of their modes. It may be negative, and arcs may form cycles.
/// </summary>
internal sealed partial class ProGenReader
{
    private readonly BenchmarkText text;
    private readonly Project project = new();
    private readonly List<Job> jobs = [];
    private int lineOfCapacities;

    private ProGenReader(SourceText source) => text = new(source);

    /// <summary>Whether a file starts with a line of counts, and then job 0 with its lags in brackets.</summary>
    public static bool Recognises(ReadOnlySpan<byte> start) => Opening().IsMatch(Encoding.ASCII.GetString(start));

    public static ProjectDocument Read(SourceText source, string name, CancellationToken cancellation)
    {
        var reader = new ProGenReader(source);
        reader.project.Name = name;
        reader.ReadArcs(reader.ReadCounts(), cancellation);
        reader.ReadModes(cancellation);
        reader.ReadCapacities();
        reader.Link(cancellation);
        return new ProjectDocument(reader.project, [], reader.Locate);
    }

    // Returns the number of the last job. It and job 0 stand for the project's two ends.
    private int ReadCounts()
    {
        var counts = text.Numbers(text.Next("the counts"));
        if (counts is not [>= 0 and var real, >= 0 and var crews, >= 0 and var budgets, var both])
            throw Fault("Expected the numbers of jobs, and of each of the three kinds of resource.");
        if (both != 0)
            throw Fault(BenchmarkText.DoublyConstrained);
        if (real > FileLimits.Tasks)
            throw Fault($"There are more jobs than the limit of {FileLimits.Tasks:N0}.");
        project.Resources.Add(text.Resources(crews, ResourceKind.Renewable));
        project.Resources.Add(text.Resources(budgets, ResourceKind.Nonrenewable));
        return real + 1;
    }

    private void ReadArcs(int last, CancellationToken cancellation)
    {
        for (var job = 0; job <= last; job++)
        {
            cancellation.ThrowIfCancellationRequested();
            var parts = text.Next($"the successors of job {job}").Split('[');
            var row = text.Numbers(parts[0]);
            if (row is not [var number, >= 1 and var modes, var count, .. var successors] || number != job)
                throw Fault($"Expected job {job}, its number of modes and its number of successors.");
            if (successors.Length != count)
                throw Fault($"Job {job} should have {count} successors, but lists {successors.Length}.");
            if (parts.Length - 1 != count || parts.Skip(1).Any(part => !part.TrimEnd().EndsWith(']')))
                throw Fault($"Job {job} should have a lag in brackets for each of its {count} successors.");
            if (successors.Any(successor => successor < 0 || successor > last || successor == job))
                throw Fault($"A successor of job {job} is not another of the jobs 0 to {last}.");

            var lags = parts.Skip(1).Select(part => text.Numbers(part.TrimEnd()[..^1]));
            jobs.Add(new Job(text.Line, modes, [.. successors.Zip(lags)]));
            project.Activities.Add(new Activity { Id = $"{job}" });
        }
    }

    private void ReadModes(CancellationToken cancellation)
    {
        for (var job = 0; job < jobs.Count; job++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (var number = 1; number <= jobs[job].ModeCount; number++)
            {
                var row = text.Numbers(text.Next($"mode {number} of job {job}"));
                project.Activities[job].Modes.Add(text.ReadMode(row, job, number, project.Resources));
                jobs[job].ModeLines.Add(text.Line);
            }
        }
    }

    private void ReadCapacities()
    {
        if (project.Resources.Count > 0)
            text.ReadCapacities(text.Numbers(text.Next("the capacities")), project.Resources);
        lineOfCapacities = text.Line;
        if (text.Next() is not null)
            throw Fault(BenchmarkText.ExtraLine);
    }

    // Links may form no cycle, so an arc that leads back onto the path of a depth-first walk is a maximum lag too.
    private void Link(CancellationToken cancellation)
    {
        var (isSeen, isOnPath) = (new bool[jobs.Count], new bool[jobs.Count]);
        var path = new Stack<(int Job, int Arc)>();
        for (var root = 0; root < jobs.Count; root++)
        {
            if (!isSeen[root])
                path.Push((root, 0));
            while (path.TryPop(out var at))
            {
                cancellation.ThrowIfCancellationRequested();
                isSeen[at.Job] = true;
                isOnPath[at.Job] = at.Arc < jobs[at.Job].Arcs.Count;
                if (!isOnPath[at.Job])
                    continue;
                path.Push((at.Job, at.Arc + 1));
                var (to, lags) = jobs[at.Job].Arcs[at.Arc];
                var (fromFinish, toFinish, lag) = Ends(at.Job, to, lags);
                if (lag < 0 || isOnPath[to] || to == 0)
                {
                    project.Activities[at.Job].MaxLags.Add(
                        new Link { Predecessor = $"{to}", Type = LinkTypes.Between(toFinish, fromFinish), Lag = -lag });
                    // An arc back to job 0 is a deadline, which counts from the project's start.
                    if (to == 0)
                        project.Activities[0].Pin = new Pin { Start = 0 };
                    continue;
                }

                project.Activities[to].Links.Add(
                    new Link { Predecessor = $"{at.Job}", Type = LinkTypes.Between(fromFinish, toFinish), Lag = lag });
                if (!isSeen[to])
                    path.Push((to, 0));
            }
        }
    }

    // The ends of the two jobs between which the lag is the same in every pair of modes.
    private (bool FromFinish, bool ToFinish, int Lag) Ends(int from, int to, int[] lags)
    {
        var (ours, theirs) = (project.Activities[from].Modes, project.Activities[to].Modes);
        var pairs = (long)ours.Count * theirs.Count;
        if (lags.Length != pairs)
            throw Refusal($"should have {pairs} lags, one for each pair of modes, but has {lags.Length}.");

        foreach (var (fromFinish, toFinish) in new[] { (false, false), (true, false), (false, true), (true, true) })
        {
            var between = lags.Select((lag, pair) => (long)lag
                - (fromFinish ? ours[pair / theirs.Count].Duration : 0)
                + (toFinish ? theirs[pair % theirs.Count].Duration : 0));
            if (between.Distinct().ToList() is [var same])
                return (fromFinish, toFinish, (int)Math.Clamp(same, -int.MaxValue, int.MaxValue));
        }

        throw Refusal(
            "has lags that depend on the modes, which cannot be stated. A lag is read if it is the same in every " +
            "mode, counted from a start or a finish to a start or a finish.");

        InvalidFileException Refusal(string reason) =>
            new(new Location(jobs[from].Line), $"The arc from job {from} to job {to} {reason}");
    }

    private Location Locate(string[] steps) => new(steps switch
    {
        ["resources", ..] => lineOfCapacities,
        ["activities", var j, "modes", var m, ..] => JobOf(j).ModeLines[text.Parse(m)],
        ["activities", var j, "links", var k, ..] =>
            JobOf(project.Activities[text.Parse(j)].Links[text.Parse(k)].Predecessor).Line,
        ["activities", var j, ..] => JobOf(j).Line,
        _ => 0,
    });

    private Job JobOf(string number) => jobs[text.Parse(number)];

    private InvalidFileException Fault(string message) => text.Fault(message);

    [GeneratedRegex(@"\A[0-9]+([ \t]+[0-9]+){3}[ \t]*[\r\n]\s*0[ \t][0-9 \t]+\[", RegexOptions.NonBacktracking)]
    private static partial Regex Opening();

    private sealed record Job(int Line, int ModeCount, List<(int To, int[] Lags)> Arcs)
    {
        public List<int> ModeLines { get; } = [];
    }
}
