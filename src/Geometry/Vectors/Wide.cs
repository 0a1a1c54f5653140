namespace HotPot.Geometry.Vectors;

/// <summary>
/// A vector of doubles, so that one kernel, written like its scalar formula, runs at any width.
/// A comparison gives a mask. Nothing is fused, so every width gives the same bits.
/// </summary>
internal interface IWide<T>
    where T : struct, IWide<T>
{
    static abstract int Count { get; }

    static abstract implicit operator T(double value);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    static abstract T operator &(T a, T b);

    static abstract T operator <(T a, T b);

    static abstract T operator >(T a, T b);

    static abstract T Load(ReadOnlySpan<double> values, int start);

    static abstract T Abs(T a);

    static abstract T Sqrt(T a);

    /// <summary>The smaller value; unspecified for NaN.</summary>
    static abstract T Min(T a, T b);

    /// <summary>The larger value; unspecified for NaN.</summary>
    static abstract T Max(T a, T b);

    static abstract T Select(T mask, T whereSet, T elsewhere);

    /// <summary>Bit k is set where lane k of this mask is.</summary>
    uint Bits();

    /// <summary>The smallest lane.</summary>
    double Least();

    void Store(Span<double> values, int start);
}
