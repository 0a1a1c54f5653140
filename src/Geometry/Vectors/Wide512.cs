using System.Runtime.Intrinsics;

namespace HotPot.Geometry.Vectors;

/// <summary>Eight lanes, for processors that accelerate them.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct Wide512(Vector512<double> value) : IWide<Wide512>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
    private readonly Vector512<double> lanes = value;

    public static int Count => Vector512<double>.Count;

    [MethodImpl(Inline)]
    public static implicit operator Wide512(double value) => new(Vector512.Create(value));

    [MethodImpl(Inline)]
    public static Wide512 operator +(Wide512 a, Wide512 b) => new(a.lanes + b.lanes);

    [MethodImpl(Inline)]
    public static Wide512 operator -(Wide512 a, Wide512 b) => new(a.lanes - b.lanes);

    [MethodImpl(Inline)]
    public static Wide512 operator *(Wide512 a, Wide512 b) => new(a.lanes * b.lanes);

    [MethodImpl(Inline)]
    public static Wide512 operator /(Wide512 a, Wide512 b) => new(a.lanes / b.lanes);

    [MethodImpl(Inline)]
    public static Wide512 operator &(Wide512 a, Wide512 b) => new(a.lanes & b.lanes);

    [MethodImpl(Inline)]
    public static Wide512 operator <(Wide512 a, Wide512 b) => new(Vector512.LessThan(a.lanes, b.lanes));

    [MethodImpl(Inline)]
    public static Wide512 operator >(Wide512 a, Wide512 b) => new(Vector512.GreaterThan(a.lanes, b.lanes));

    [MethodImpl(Inline)]
    public static Wide512 Load(ReadOnlySpan<double> values, int start) =>
        new(Vector512.Create(values.Slice(start, Count)));

    [MethodImpl(Inline)]
    public static Wide512 Abs(Wide512 a) => new(Vector512.Abs(a.lanes));

    [MethodImpl(Inline)]
    public static Wide512 Sqrt(Wide512 a) => new(Vector512.Sqrt(a.lanes));

    [MethodImpl(Inline)]
    public static Wide512 Min(Wide512 a, Wide512 b) => new(Vector512.MinNative(a.lanes, b.lanes));

    [MethodImpl(Inline)]
    public static Wide512 Max(Wide512 a, Wide512 b) => new(Vector512.MaxNative(a.lanes, b.lanes));

    [MethodImpl(Inline)]
    public static Wide512 Select(Wide512 mask, Wide512 whereSet, Wide512 elsewhere) =>
        new(Vector512.ConditionalSelect(mask.lanes, whereSet.lanes, elsewhere.lanes));

    [MethodImpl(Inline)]
    public uint Bits() => (uint)lanes.ExtractMostSignificantBits();

    [MethodImpl(Inline)]
    public double Least()
    {
        var four = Vector256.MinNative(lanes.GetLower(), lanes.GetUpper());
        var two = Vector128.MinNative(four.GetLower(), four.GetUpper());
        return double.MinNative(two[0], two[1]);
    }

    [MethodImpl(Inline)]
    public void Store(Span<double> values, int start) => lanes.CopyTo(values.Slice(start, Count));
}
