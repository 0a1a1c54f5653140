namespace HotPot.Host.Tracking;

/// <summary>An individual in one frame, linked to those that are taken to be the same one before and after.</summary>
internal sealed class Sighting(long frame, double time, GroupCentre centre, in Mat3 covariance)
{
    public long Frame { get; } = frame;

    /// <summary>In usual steps from frame to frame.</summary>
    public double Time { get; private set; } = time;

    public GroupCentre Centre { get; } = centre;

    public Mat3 Covariance { get; } = covariance;

    /// <summary>Its position, and that position's variances, along the axes of the <see cref="MotionModel"/>.</summary>
    public (Vec3 Position, Vec3 Variance) OnAxes { get; set; }

    public Sighting? Earlier { get; private set; }

    public Sighting? Later { get; private set; }

    /// <summary>From it and those before it.</summary>
    public TrackState Past { get; set; }

    /// <summary>From it and those after it, with time running backwards.</summary>
    public TrackState Future { get; set; }

    public int Track { get; set; } = TrackLayer.Nobody;

    /// <summary>Who else would have fitted nearly as well before it. It is itself if a newcomer would.</summary>
    public Sighting? Rival { get; set; }

    public void LinkTo(Sighting? later)
    {
        Later?.Earlier = null;
        later?.Earlier?.Later = null;
        Later = later;
        later?.Earlier = this;
    }

    /// <summary>Lets time run the other way, so that what works forwards also works backwards.</summary>
    public void Reverse()
    {
        Time = -Time;
        (Earlier, Later) = (Later, Earlier);
        (Past, Future) = (Future, Past);
    }

    /// <summary>It and those after it.</summary>
    public IEnumerable<Sighting> Onwards()
    {
        for (var own = this; own is not null; own = own.Later)
            yield return own;
    }
}
