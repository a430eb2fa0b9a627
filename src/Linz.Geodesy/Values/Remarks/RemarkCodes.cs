namespace Linz.Geodesy;

/// <summary>The kinds of <see cref="Remark"/>. A code keeps its meaning in every later release, and more may be added.</summary>
public static class RemarkCodes
{
    /// <summary>An option, or an epoch in the name of a system, had no effect.</summary>
    public const string OptionUnused = "option-unused";

    /// <summary>Several columns could have one role, and one was chosen.</summary>
    public const string ColumnChosen = "column-chosen";

    /// <summary>Angles that are read as decimal degrees look like dd.mmss.</summary>
    public const string AnglesDoubted = "angles-doubted";

    /// <summary>Nothing says which projection the easting and northing are in.</summary>
    public const string ProjectionAssumed = "projection-assumed";

    /// <summary>The file names no exact datum, so the one that was given holds.</summary>
    public const string DatumInexact = "datum-inexact";

    /// <summary>The file, or a .prj beside it, mentions a system other than the one that it is read in.</summary>
    public const string FrameDoubted = "frame-doubted";

    /// <summary>The input or the results are not in the form that the name of their system stands for.</summary>
    public const string FormDiffers = "form-differs";

    /// <summary>The target states no form, so the results stay on the input's grid.</summary>
    public const string GridKept = "grid-kept";

    /// <summary>The results are on the grid of a projection that belongs to another datum.</summary>
    public const string GridForeign = "grid-foreign";

    /// <summary>Each row or feature is converted at its own epoch, where it has one.</summary>
    public const string EpochFromColumn = "epoch-from-column";

    /// <summary>One epoch holds for every row or feature, although they have their own.</summary>
    public const string EpochFixed = "epoch-fixed";

    /// <summary>The results are in an ITRF, and have no epoch.</summary>
    public const string EpochMissing = "epoch-missing";

    /// <summary>An epoch is within a day of an earthquake that moves the point.</summary>
    public const string NearEarthquake = "near-earthquake";

    /// <summary>Some of a solution's marks could not be carried to the epoch, or may not be what they seem.</summary>
    public const string MarksDoubtful = "marks-doubtful";

    /// <summary>Some or all of the positions have no height that can be used, and are converted horizontally.</summary>
    public const string HeightsMissing = "heights-missing";

    /// <summary>The heights are read from a column whose heading names their datum.</summary>
    public const string HeightsFromColumn = "heights-from-column";

    /// <summary>The file does not say what its heights are measured from, or says something doubtful.</summary>
    public const string HeightsAssumed = "heights-assumed";

    /// <summary>Heights above sea level become ellipsoidal, because the target is a map that names no height datum.</summary>
    public const string HeightDatumLeft = "height-datum-left";

    /// <summary>A grid serves for a height datum other than its own.</summary>
    public const string GeoidMismatch = "geoid-mismatch";

    /// <summary>Attributes that repeat the position of a point are converted with it.</summary>
    public const string CoordinatesUpdated = "coordinates-updated";

    /// <summary>Columns or attributes that look like coordinates are not converted.</summary>
    public const string CoordinatesLeft = "coordinates-left";

    /// <summary>Columns of velocities are not converted.</summary>
    public const string VelocitiesLeft = "velocities-left";

    /// <summary>Some fixes are relative to a base station, and so are in that station's datum.</summary>
    public const string BaseStation = "base-station";

    /// <summary>It says which version of the official model is used.</summary>
    public const string ModelUsed = "model-used";

    /// <summary>Both sides turn out to be in one version of NZGD2000.</summary>
    public const string SameVersion = "same-version";

    /// <summary>The model is the built-in one, or was patched or fitted, so the results are not the legal datum.</summary>
    public const string ModelUnofficial = "model-unofficial";

    /// <summary>A version of NZGD2000 comes from LINZ's file, and not from the model that was given.</summary>
    public const string ModelSubstituted = "model-substituted";

    /// <summary>The results are in an earlier version of NZGD2000, and the system that is written with them does not say so.</summary>
    public const string VersionUnstated = "version-unstated";

    /// <summary>The encoding of the text is a guess.</summary>
    public const string EncodingAssumed = "encoding-assumed";

    /// <summary>Some lines or records hold no position, and are left out.</summary>
    public const string RecordsSkipped = "records-skipped";

    /// <summary>Some or all of the features have no geometry.</summary>
    public const string GeometryMissing = "geometry-missing";

    /// <summary>A shapefile has no table of attributes.</summary>
    public const string AttributesMissing = "attributes-missing";

    /// <summary>A sheet, layer, table or other part of the input is not in the output.</summary>
    public const string PartLeftOut = "part-left-out";

    /// <summary>A part of the input is copied without being converted.</summary>
    public const string PartCopied = "part-copied";

    /// <summary>The output cannot hold the name of an attribute or a layer as it is.</summary>
    public const string Renamed = "renamed";

    /// <summary>An attribute is added to say why some features failed.</summary>
    public const string StatusAdded = "status-added";

    /// <summary>The output cannot hold some values as they are.</summary>
    public const string ValuesChanged = "values-changed";

    /// <summary>The output's name suggests a format other than the one that it will hold.</summary>
    public const string OutputMisnamed = "output-misnamed";

    /// <summary>A file that belonged to the shapefile that is replaced is deleted with it.</summary>
    public const string FileRemoved = "file-removed";
}
