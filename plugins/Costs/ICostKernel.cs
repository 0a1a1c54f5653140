using System.Runtime.CompilerServices;
using HotPot.Shared;

namespace HotPot.Costs;

/// <summary>A cost formula between one point of one side and consecutive points of the other.</summary>
internal interface ICostKernel
{
    /// <summary>Fills a whole number of vectors, for the other side's points from <paramref name="first"/> on.</summary>
    void FillLine<T, TLeft, TRight>(int point, int first, Span<double> line)
        where T : struct, IWide<T> where TLeft : struct, ILanes where TRight : struct, ILanes;
}

/// <summary>How one side's terms fill the lanes, so that one formula serves rows and columns.</summary>
internal interface ILanes
{
    static abstract T Read<T>(double[] terms, int point, int first) where T : struct, IWide<T>;
}

internal readonly struct OnePoint : ILanes
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Read<T>(double[] terms, int point, int first) where T : struct, IWide<T> => terms[point];
}

internal readonly struct ManyPoints : ILanes
{
    /// <summary>An array with room to load a whole vector at its last point.</summary>
    public static double[] Terms(int count) => new double[count + Wide512.Count];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Read<T>(double[] terms, int point, int first) where T : struct, IWide<T> => T.Load(terms, first);
}
