using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Instances;

/// <summary>
/// States partners and packages as selectors, so that no method knows of either. The partners are numbered first, and
/// the packages after them.
/// </summary>
internal static class SelectorCompiler
{
    public static Selectors Compile(Project project, Rows<CompiledMode> modes) =>
        project is { Partners.IsEmpty: true, Packages.IsEmpty: true } ? Selectors.None : new(
            [
                .. project.Partners.Select(partner => new Selector(partner.EngagementCost, IsCapped: true, false)),
                .. project.Packages.Select(_ => new Selector(Fee: 0, IsCapped: false, IsAllOrNone: true)),
            ],
            project.MaxPartners ?? int.MaxValue,
            modes);

    /// <summary>The selectors that a mode belongs to.</summary>
    public static int[] Of(Project project, Mode mode) => (mode.Partner, project.Partners.Length + mode.Package) switch
    {
        ({ } partner, { } package) => [partner, package],
        ({ } partner, null) => [partner],
        (null, { } package) => [package],
        _ => [],
    };

    /// <summary>What the checker would say of an all-or-none selector that is split.</summary>
    public static Violation Split(Instance instance, int selector)
    {
        var package = selector - instance.Project.Partners.Length;
        return new(ViolationKind.Package, package + 1, package);
    }

    /// <summary>What it would say if so many capped selectors were on.</summary>
    public static Violation OverCap(Instance instance, int count) =>
        new(ViolationKind.PartnerCap, count, instance.Selectors.Cap);
}
