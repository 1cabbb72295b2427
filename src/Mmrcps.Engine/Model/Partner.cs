namespace Mmrcps.Engine;

/// <summary>A firm that bids for work. Its engagement cost is paid once if any of its modes is taken.</summary>
internal sealed record Partner(string Id, double EngagementCost);
