using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Instances;

internal static class ModeCompiler
{
    /// <summary>Every mode of every activity, in the project's order.</summary>
    /// <param name="project">The project.</param>
    /// <param name="isLeftOut">By resource, whether to leave the demands on it out.</param>
    /// <param name="cancellation">Stops it with an exception.</param>
    public static Rows<CompiledMode> Compile(Project project, bool[] isLeftOut, CancellationToken cancellation)
    {
        var (starts, demandCount) = (new int[project.Activities.Length + 1], 0);
        for (var j = 0; j < project.Activities.Length; j++)
        {
            starts[j + 1] = starts[j] + project.Activities[j].Modes.Length;
            foreach (var mode in project.Activities[j].Modes)
            {
                demandCount += mode.Demands.Length;
            }
        }

        var (modes, demands, end) = (new CompiledMode[starts[^1]], new Demand[demandCount], 0);
        for (var j = 0; j < project.Activities.Length; j++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (var position = 0; position < project.Activities[j].Modes.Length; position++)
            {
                var (mode, first) = (project.Activities[j].Modes[position], end);
                var firstBudget = mode.Duration > 0 ? Append(mode, ResourceKind.Renewable) : end;
                var needs = new Needs(demands, first, firstBudget, Append(mode, ResourceKind.Nonrenewable));
                modes[starts[j] + position] = new(
                    j, position, mode.Duration, project.StaticCost(mode), needs, SelectorCompiler.Of(project, mode))
                {
                    Calendar = mode.Duration == 0 ? mode.Moments : mode.Calendar,
                    Lead = mode.Lead,
                };
            }
        }

        return new(starts, modes);

        int Append(Mode mode, ResourceKind kind)
        {
            foreach (var demand in mode.Demands)
            {
                if (project.Resources[demand.Resource].Kind == kind && !isLeftOut[demand.Resource])
                {
                    demands[end++] = demand;
                }
            }

            return end;
        }
    }

    /// <summary>By resource, whether it is a renewable one that could serve every mode at once, for no hire.</summary>
    public static bool[] AmpleResources(Project project)
    {
        var demanded = new long[project.Resources.Length];
        foreach (var activity in project.Activities)
        {
            foreach (var mode in activity.Modes)
            {
                foreach (var (k, amount) in mode.Demands)
                {
                    demanded[k] += amount;
                }
            }
        }

        return [.. project.Resources.Select((resource, k) =>
            resource is { IsRenewable: true, Hire: null } && demanded[k] > 0 &&
            demanded[k] <= resource.Capacity && resource.Changes.All(change => demanded[k] <= change.Capacity))];
    }
}
