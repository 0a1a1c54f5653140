using System.Numerics;
using System.Runtime.Intrinsics;

namespace HotPot.Geometry.Vectors;

/// <summary>As many lanes as the runtime offers, Arm included.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct WidePortable(Vector<double> value) : IWide<WidePortable>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
    private readonly Vector<double> lanes = value;

    public static int Count => Vector<double>.Count;

    [MethodImpl(Inline)]
    public static implicit operator WidePortable(double value) => new(Vector.Create(value));

    [MethodImpl(Inline)]
    public static WidePortable operator +(WidePortable a, WidePortable b) => new(a.lanes + b.lanes);

    [MethodImpl(Inline)]
    public static WidePortable operator -(WidePortable a, WidePortable b) => new(a.lanes - b.lanes);

    [MethodImpl(Inline)]
    public static WidePortable operator *(WidePortable a, WidePortable b) => new(a.lanes * b.lanes);

    [MethodImpl(Inline)]
    public static WidePortable operator /(WidePortable a, WidePortable b) => new(a.lanes / b.lanes);

    [MethodImpl(Inline)]
    public static WidePortable operator &(WidePortable a, WidePortable b) => new(a.lanes & b.lanes);

    [MethodImpl(Inline)]
    public static WidePortable operator <(WidePortable a, WidePortable b) =>
        new(Vector.LessThan<double>(a.lanes, b.lanes));

    [MethodImpl(Inline)]
    public static WidePortable operator >(WidePortable a, WidePortable b) =>
        new(Vector.GreaterThan<double>(a.lanes, b.lanes));

    [MethodImpl(Inline)]
    public static WidePortable Load(ReadOnlySpan<double> values, int start) =>
        new(Vector.Create(values.Slice(start, Count)));

    [MethodImpl(Inline)]
    public static WidePortable Abs(WidePortable a) => new(Vector.Abs(a.lanes));

    [MethodImpl(Inline)]
    public static WidePortable Sqrt(WidePortable a) => new(Vector.SquareRoot(a.lanes));

    [MethodImpl(Inline)]
    public static WidePortable Min(WidePortable a, WidePortable b) => new(Vector.MinNative(a.lanes, b.lanes));

    [MethodImpl(Inline)]
    public static WidePortable Max(WidePortable a, WidePortable b) => new(Vector.MaxNative(a.lanes, b.lanes));

    [MethodImpl(Inline)]
    public static WidePortable Select(WidePortable mask, WidePortable whereSet, WidePortable elsewhere) =>
        new(Vector.ConditionalSelect(mask.lanes, whereSet.lanes, elsewhere.lanes));

    [MethodImpl(Inline)]
    public uint Bits() =>
        Count == 4 ? lanes.AsVector256().ExtractMostSignificantBits()
        : Count == 2 ? lanes.AsVector128().ExtractMostSignificantBits()
        : (uint)lanes.AsVector512().ExtractMostSignificantBits();

    [MethodImpl(Inline)]
    public double Least()
    {
        double least = lanes[0];
        for (int k = 1; k < Count; k++)
            least = double.MinNative(least, lanes[k]);
        return least;
    }

    [MethodImpl(Inline)]
    public void Store(Span<double> values, int start) => lanes.CopyTo(values.Slice(start, Count));
}
