using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Text;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Psplib;

/// <summary>
/// Reads ProGen/max's files. An arc from one job to another gives the least time from the first one's start to the
/// second one's, for each pair of their modes. It may be negative, and arcs may form cycles.
/// </summary>
internal sealed partial class ProGenReader
{
    private readonly string[] lines;
    private readonly Project project = new();
    private readonly List<Job> jobs = [];
    private int line;

    private ProGenReader(SourceText source) =>
        lines = Encoding.UTF8.GetString(source.Bytes.Span).ReplaceLineEndings("\n").Split('\n');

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
        if (Numbers(Next("the counts")) is not [>= 0 and var real, >= 0 and var crews, >= 0 and var budgets, var both])
            throw Fault("Expected the numbers of jobs, and of each of the three kinds of resource.");
        if (both != 0)
            throw Fault("Doubly constrained resources are not read. State each as a renewable and a nonrenewable one.");
        if (real > FileLimits.Tasks)
            throw Fault($"There are more jobs than the limit of {FileLimits.Tasks:N0}.");
        if ((long)crews + budgets > FileLimits.Columns)
            throw Fault($"There are more resources than the limit of {FileLimits.Columns:N0}.");

        for (var k = 1; k <= crews; k++)
            project.Resources.Add(new Resource { Id = $"R{k}", Kind = ResourceKind.Renewable });
        for (var k = 1; k <= budgets; k++)
            project.Resources.Add(new Resource { Id = $"N{k}", Kind = ResourceKind.Nonrenewable });
        return real + 1;
    }

    private void ReadArcs(int last, CancellationToken cancellation)
    {
        for (var job = 0; job <= last; job++)
        {
            cancellation.ThrowIfCancellationRequested();
            var parts = Next($"the successors of job {job}").Split('[');
            if (Numbers(parts[0]) is not [var number, >= 1 and var modes, var count, .. var successors] ||
                number != job)
                throw Fault($"Expected job {job}, its number of modes and its number of successors.");
            if (successors.Length != count)
                throw Fault($"Job {job} should have {count} successors, but lists {successors.Length}.");
            if (parts.Length - 1 != count || parts.Skip(1).Any(part => !part.TrimEnd().EndsWith(']')))
                throw Fault($"Job {job} should have a lag in brackets for each of its {count} successors.");
            if (successors.Any(successor => successor < 0 || successor > last || successor == job))
                throw Fault($"A successor of job {job} is not another of the jobs 0 to {last}.");

            var lags = parts.Skip(1).Select(part => Numbers(part.TrimEnd()[..^1]));
            jobs.Add(new Job(line, modes, [.. successors.Zip(lags)]));
            project.Activities.Add(new Activity { Id = $"{job}" });
        }
    }

    private void ReadModes(CancellationToken cancellation)
    {
        var resources = project.Resources;
        for (var job = 0; job < jobs.Count; job++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (var number = 1; number <= jobs[job].ModeCount; number++)
            {
                var what = $"mode {number} of job {job}";
                ReadOnlySpan<int> row = Numbers(Next(what));
                // Only a job's first mode needs the job's number.
                if (row.Length == resources.Count + 3 && row[0] == job)
                    row = row[1..];
                if (row.Length != resources.Count + 2 || row[0] != number)
                    throw Fault($"Expected {what}, with a duration and {resources.Count} demands.");

                var mode = new Mode { Id = $"{number}", Duration = row[1] };
                for (var k = 0; k < resources.Count; k++)
                {
                    if (row[k + 2] != 0)
                        mode.Demands[resources[k].Id] = row[k + 2];
                }

                project.Activities[job].Modes.Add(mode);
                jobs[job].ModeLines.Add(line);
            }
        }
    }

    private void ReadCapacities()
    {
        if (project.Resources.Count > 0)
        {
            var row = Numbers(Next("the capacities"));
            if (row.Length != project.Resources.Count)
                throw Fault($"Expected {project.Resources.Count} capacities, but found {row.Length}.");
            foreach (var (resource, capacity) in project.Resources.Zip(row))
                resource.Capacity = capacity;
        }

        if (Array.FindIndex(lines, line, text => !string.IsNullOrWhiteSpace(text)) is >= 0 and var extra)
        {
            throw new InvalidFileException(
                new Location(extra + 1), "This line is beyond the number of jobs or modes that the file states.");
        }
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
                if (!(isOnPath[at.Job] = at.Arc < jobs[at.Job].Arcs.Count))
                    continue;
                path.Push((at.Job, at.Arc + 1));
                var (to, lags) = jobs[at.Job].Arcs[at.Arc];
                var (fromFinish, toFinish, lag) = Ends(at.Job, to, lags);
                if (lag < 0 || isOnPath[to] || to == 0)
                {
                    project.Activities[at.Job].MaxLags.Add(
                        new Link { Predecessor = $"{to}", Type = TypeOf(toFinish, fromFinish), Lag = -lag });
                    // Such an arc is a deadline, which counts from the project's start.
                    if (to == 0)
                        project.Activities[0].Pin = new Pin { Start = 0 };
                    continue;
                }

                project.Activities[to].Links.Add(
                    new Link { Predecessor = $"{at.Job}", Type = TypeOf(fromFinish, toFinish), Lag = lag });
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

    private static LinkType TypeOf(bool fromFinish, bool toFinish) => (fromFinish, toFinish) switch
    {
        (false, false) => LinkType.StartToStart,
        (true, false) => LinkType.FinishToStart,
        (false, true) => LinkType.StartToFinish,
        (true, true) => LinkType.FinishToFinish,
    };

    private Location Locate(string[] steps) => new(steps switch
    {
        ["resources", ..] => line,
        ["activities", var j, "modes", var m, ..] => jobs[Parse(j)].ModeLines[Parse(m)],
        ["activities", var j, "links", var k, ..] =>
            jobs[Parse(project.Activities[Parse(j)].Links[Parse(k)].Predecessor)].Line,
        ["activities", var j, ..] => jobs[Parse(j)].Line,
        _ => 0,
    });

    private string Next(string what)
    {
        while (line < lines.Length)
        {
            if (!string.IsNullOrWhiteSpace(lines[line++]))
                return lines[line - 1];
        }

        throw Fault($"The file ends before {what}. It may be cut short.");
    }

    private int[] Numbers(string text) =>
        Array.ConvertAll(text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries), Parse);

    private int Parse(string word) =>
        int.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw Fault($"Expected a whole number, but found {Wording.Quote(word)}.");

    private InvalidFileException Fault(string message) => new(new Location(line), message);

    [GeneratedRegex(@"\A[0-9]+([ \t]+[0-9]+){3}[ \t]*[\r\n]\s*0[ \t][0-9 \t]+\[", RegexOptions.NonBacktracking)]
    private static partial Regex Opening();

    private sealed record Job(int Line, int ModeCount, List<(int To, int[] Lags)> Arcs)
    {
        public List<int> ModeLines { get; } = [];
    }
}
