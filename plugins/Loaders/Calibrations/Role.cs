namespace HotPot.Loaders.Calibrations;

/// <summary>What a value of a calibration is.</summary>
internal enum Role
{
    None,
    Intrinsics,
    Distortion,

    // The two parts of a distortion that is given apart.
    Radial,
    Tangential,
    Rotation,
    Translation,

    // Where the camera stands, in place of a translation.
    Centre,
    Transform,

    // From the camera into the world, or from the second camera into the first.
    InverseRotation,
    InverseTranslation,
    InverseTransform,

    // Without a pose of its own, it is not the origin.
    Unposed,
    Chain,
    Rectification,
    Projection,
    Size,
    Shape,
    Width,
    Height,
    Model,
    Fisheye,
    Name,
}
