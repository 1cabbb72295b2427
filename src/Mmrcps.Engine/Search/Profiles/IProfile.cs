namespace Mmrcps.Engine.Search.Profiles;

/// <summary>
/// The free capacity of each renewable resource over time. Implementations are structs, so that the search is compiled
/// once for each with every call inlined. A mode of zero duration always fits and takes nothing.
/// </summary>
internal interface IProfile<TSelf>
    where TSelf : struct, IProfile<TSelf>
{
    /// <summary>If so, a mode's times follow from its calendar, and the duration given for it is not used.</summary>
    static virtual bool HasCalendars => false;

    /// <summary>A profile of the same instance with nothing placed.</summary>
    TSelf Empty();

    /// <summary>
    /// Becomes equal to <paramref name="other"/> from a time on. Earlier periods may not be used afterwards.
    /// </summary>
    void CopyFrom(in TSelf other, int from);

    /// <summary>Takes a mode's capacity at the first start, from <paramref name="ready"/> on, where it fits.</summary>
    int Place(int mode, int duration, int ready);
}
