using Linz.Geodesy.Deformation;

namespace Linz.Geodesy;

/// <summary>Supplies the models and grids that a conversion turns out to need. The model store is one.</summary>
/// <remarks>It is asked while the conversion is planned, and only for what is used. It never gives one thing in place of another.</remarks>
public interface IModelSource
{
    /// <summary>Opens the deformation model of a version of NZGD2000, or the default one.</summary>
    /// <exception cref="GeodesyException">It is not to be had.</exception>
    DeformationModel OpenModel(string? version);

    /// <summary>Opens a grid by PROJ's name for its file, such as <c>nz_linz_nzgeoid2016.tif</c>.</summary>
    /// <exception cref="GeodesyException">It is not to be had.</exception>
    OffsetGrid OpenGrid(string name);
}
