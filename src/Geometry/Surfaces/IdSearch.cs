namespace HotPot.Geometry.Surfaces;

internal static class IdSearch
{
    /// <summary>Among points in the order of their ids, as a recording's are; negative if it is not there.</summary>
    public static int IndexOf(ReadOnlySpan<Landmark> points, Id id)
    {
        // Most detectors count from 0.
        if (id.Name is null && (ulong)id.Number < (ulong)points.Length && points[(int)id.Number].Id == id)
            return (int)id.Number;
        return points.BinarySearch(new ById(id));
    }

    private readonly struct ById(Id id) : IComparable<Landmark>
    {
        public int CompareTo(Landmark other) => id.CompareTo(other.Id);
    }
}
