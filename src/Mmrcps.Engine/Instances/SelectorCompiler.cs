using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Instances;

/// <summary>
/// States partners, packages and measures as selectors, so that no method knows of them. They are numbered in that
/// order.
/// </summary>
internal static class SelectorCompiler
{
    public static Selectors Compile(Project project, Rows<CompiledMode> modes) =>
        project is { Partners.IsEmpty: true, Packages.IsEmpty: true } && !HasSetups(project) ? Selectors.None : new(
            [
                .. project.Partners.Select(partner => new Selector(partner.EngagementCost, IsCapped: true, false)),
                .. project.Packages.Select(_ => new Selector(Fee: 0, IsCapped: false, IsAllOrNone: true)),
                .. project.Measures.Select(measure => new Selector(measure.SetupCost, IsCapped: false, false)),
            ],
            project.MaxPartners ?? int.MaxValue,
            modes);

    /// <summary>The selectors that a mode belongs to.</summary>
    public static int[] Of(Project project, Mode mode)
    {
        var setup = mode.Measure is { } measure && project.Measures[measure].SetupCost > 0 ? mode.Measure : null;
        if (mode is { Partner: null, Package: null } && setup is null)
        {
            return [];
        }

        var (partners, packages) = (project.Partners.Length, project.Packages.Length);
        return [.. new[] { mode.Partner, partners + mode.Package, partners + packages + setup }.OfType<int>()];
    }

    /// <summary>What the checker would say of an all-or-none selector that is split.</summary>
    public static Violation Split(Instance instance, int selector)
    {
        var package = selector - instance.Project.Partners.Length;
        return new(ViolationKind.Package, package + 1, package);
    }

    /// <summary>What the checker would say if this many capped selectors were on.</summary>
    public static Violation OverCap(Instance instance, int count) =>
        new(ViolationKind.PartnerCap, count, instance.Selectors.Cap);

    private static bool HasSetups(Project project) => project.Measures.Any(measure => measure.SetupCost > 0);
}
