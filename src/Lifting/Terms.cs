namespace HotPot.Lifting;

/// <summary>The numbers that place a <see cref="LiftedObject"/> in the other image, as indices into an array.</summary>
internal static class Terms
{
    /// <summary>Further away, by as much as moves the image one span along the epipolar lines.</summary>
    public const int Further = 0;

    /// <summary>The factor on the detector's z.</summary>
    public const int Relief = 1;

    /// <summary>The height of a dome, in radii, for what z does not give.</summary>
    public const int Dome = 2;

    /// <summary>
    /// 1 if z runs along the line of sight, as when a detector sees a crop; 0 if along the camera's axis.
    /// </summary>
    public const int Sight = 3;

    public const int TiltX = 4;
    public const int TiltY = 5;

    /// <summary>In spans across the epipolar lines, from lag and the calibration.</summary>
    public const int Shift = 6;

    /// <summary>How that shift grows across and along.</summary>
    public const int Stretch = 7;
    public const int Shear = 8;

    public const int Count = 9;
}

/// <summary>Independent normal beliefs about the <see cref="Terms"/>.</summary>
internal sealed record Belief(double[] Means, double[] Deviations)
{
    /// <summary>The deviation of a term that is not in use.</summary>
    public const double Fixed = 1e-4;

    /// <summary>All zero, and fixed.</summary>
    public static Belief None => new(new double[Terms.Count], [.. Enumerable.Repeat(Fixed, Terms.Count)]);

    public Belief With(int term, double mean, double deviation)
    {
        var changed = new Belief([.. Means], [.. Deviations]);
        changed.Means[term] = mean;
        changed.Deviations[term] = deviation;
        return changed;
    }

    public Belief WithTilts(double deviation) => With(Terms.TiltX, 0, deviation).With(Terms.TiltY, 0, deviation);

    public Belief WithSlopes(double deviation) => With(Terms.Stretch, 0, deviation).With(Terms.Shear, 0, deviation);
}
