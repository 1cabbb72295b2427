using System.Collections.Immutable;
using Mmrcps.Text;

namespace Mmrcps.Planning.Requests;

/// <summary>
/// What is wrong with one field of a request. The path uses the protos' names, as in
/// <c>project.activities[3].modes[0].demands["crew"]</c>.
/// </summary>
internal sealed record Fault(string Path, string Message)
{
    public override string ToString() => $"{Path}: {Message}";
}

/// <summary>A malformed request, with every fault found in it.</summary>
internal sealed class InvalidRequestException(ImmutableArray<Fault> faults) : Exception(Summarise(faults))
{
    public ImmutableArray<Fault> Faults { get; } = faults;

    private static string Summarise(ImmutableArray<Fault> faults) =>
        faults.Length == 1 ? $"{faults[0]}" : $"{faults[0]} ({Wording.Count(faults.Length - 1, "more fault")})";
}
