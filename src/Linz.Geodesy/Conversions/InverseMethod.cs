namespace Linz.Geodesy.Nzgd2000;

/// <summary>How to take the deformation out, given that the model is looked up at the NZGD2000 position that is being sought.</summary>
public enum InverseMethod
{
    /// <summary>Find the position that the model moves to the observed one, as PROJ does. Transforming back returns the input.</summary>
    Exact,

    /// <summary>Look the model up once, at the observed position, as LINZ's own software does.</summary>
    /// <remarks>
    /// It differs by up to 117 mm near a fault for an epoch before the earthquake, and by under 0.1 mm for today's epochs.
    /// </remarks>
    OneStep,
}
