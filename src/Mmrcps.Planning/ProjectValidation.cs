using System.Collections.Immutable;
using Mmrcps.Planning.Requests;

namespace Mmrcps.Planning;

internal static class ProjectValidation
{
    /// <summary>
    /// Every fault of a project, with paths that begin at <c>project</c>. Empty if it is well formed.
    /// </summary>
    public static ImmutableArray<Fault> Faults(V1.Project project, CancellationToken cancellation = default)
    {
        try
        {
            var faults = new FaultList(cancellation);
            _ = new ProjectReader(project, faults);
            faults.ThrowIfAny();
            return [];
        }
        catch (InvalidRequestException invalid)
        {
            return invalid.Faults;
        }
    }
}
