namespace Mmrcps.Engine;

/// <summary>
/// A way to speed work up, such as overtime, which gives modes to several activities. Its set-up cost is paid once if
/// any of them is taken.
/// </summary>
internal sealed record Measure(string Id, double SetupCost);
