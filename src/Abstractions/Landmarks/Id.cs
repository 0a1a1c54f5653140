using System.Globalization;

namespace HotPot;

/// <summary>What the input calls an object or a point: a whole number or a name. Numbers sort first.</summary>
public readonly record struct Id : IComparable<Id>
{
    private Id(long number, string? name)
    {
        Number = number;
        Name = name;
    }

    /// <summary>The number, when <see cref="Name"/> is null.</summary>
    public long Number { get; }

    public string? Name { get; }

    public static implicit operator Id(long number) => new(number, null);

    public static bool operator <(Id a, Id b) => a.CompareTo(b) < 0;

    public static bool operator >(Id a, Id b) => a.CompareTo(b) > 0;

    public static bool operator <=(Id a, Id b) => a.CompareTo(b) <= 0;

    public static bool operator >=(Id a, Id b) => a.CompareTo(b) >= 0;

    /// <summary>A number if the text spells a whole one ("7", "007", "7.0"), else a name.</summary>
    public static Id Parse(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        return long.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out long number)
            ? number
            : new Id(0, text.ToString());
    }

    public int CompareTo(Id other) =>
        Name is null && other.Name is null ? Number.CompareTo(other.Number) : string.CompareOrdinal(Name, other.Name);

    public override string ToString() => Name ?? Number.ToString(CultureInfo.InvariantCulture);
}
