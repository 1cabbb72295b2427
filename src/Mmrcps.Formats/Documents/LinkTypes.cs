using Mmrcps.V1;

namespace Mmrcps.Formats.Documents;

internal static class LinkTypes
{
    /// <summary>The type of the link that joins the given ends of a predecessor and its successor.</summary>
    public static LinkType Between(bool fromFinish, bool toFinish) => (fromFinish, toFinish) switch
    {
        (true, false) => LinkType.FinishToStart,
        (true, true) => LinkType.FinishToFinish,
        (false, false) => LinkType.StartToStart,
        (false, true) => LinkType.StartToFinish,
    };

    /// <summary>A link that states no type is from finish to start.</summary>
    public static LinkType Effective(LinkType? type) =>
        type > LinkType.Unspecified ? type.Value : LinkType.FinishToStart;
}
