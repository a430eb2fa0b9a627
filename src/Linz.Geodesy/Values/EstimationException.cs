namespace Linz.Geodesy;

/// <summary>The data cannot determine what was asked of them. The message names the parameter or station at fault.</summary>
public sealed class EstimationException : GeodesyException
{
    /// <summary>Creates an exception whose message names the cause.</summary>
    public EstimationException(string message, Exception? innerException = null)
        : base(message, innerException)
    {
    }
}
