namespace Mmrcps.Engine.Search;

/// <summary>
/// A change to a timetable's list and modes, from the cursor to <paramref name="Last"/>, that is yet to be decoded.
/// </summary>
/// <param name="Last">The last position that was changed.</param>
/// <param name="Change">What it adds to the cost and the penalties if nothing shifts.</param>
/// <param name="Gain">By how many periods it might bring later work forward.</param>
/// <param name="Adapts">Whether activities that it shifts may answer by changing their own mode.</param>
internal readonly record struct Move(int Last, double Change, int Gain, bool Adapts);
