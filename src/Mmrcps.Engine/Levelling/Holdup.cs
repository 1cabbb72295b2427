namespace Mmrcps.Engine.Levelling;

/// <summary>What kept an activity from coming sooner in a pass. Its ends are named in that pass's direction.</summary>
/// <param name="Event">
/// The end of another activity that it waited for: 2j for the start of activity j, and 2j + 1 for its finish. It is -1
/// if it waited for a date.
/// </param>
/// <param name="HoldsFinish">Whether it holds this activity's finish, and not its start.</param>
/// <param name="Resource">The resource that the other gave back, or -1 for a link.</param>
internal readonly record struct Holdup(int Event, bool HoldsFinish, int Resource = -1)
{
    /// <summary>The other activity, or -1.</summary>
    public int Activity => Event >> 1;

    public bool IsFromFinish => (Event & 1) == 1;
}
