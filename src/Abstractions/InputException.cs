namespace HotPot;

/// <summary>
/// Something is wrong with what the user gave. It is shown as "place: problem. Remedy" and ends the command with exit
/// code 2.
/// </summary>
/// <param name="problem">What is wrong, as a clause without a full stop.</param>
/// <param name="remedy">What to do about it, as a sentence.</param>
public sealed class InputException(string problem, string remedy, string? place = null)
    : Exception($"{(place is null ? "" : place + ": ")}{problem}. {remedy}")
{
    /// <summary>The same error within a wider place, such as its file.</summary>
    public InputException In(string outer)
    {
        if (place is null)
            return new(problem, remedy, outer);
        return place.StartsWith(outer, StringComparison.Ordinal) ? this : new(problem, remedy, $"{outer}, {place}");
    }
}
