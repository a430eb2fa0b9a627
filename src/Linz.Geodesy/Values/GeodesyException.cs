namespace Linz.Geodesy;

/// <summary>The base of the exceptions that report a fault in the data. The message is written for the end user.</summary>
public class GeodesyException : Exception
{
    /// <summary>Creates an exception whose message names the cause.</summary>
    public GeodesyException(string message, Exception? innerException = null)
        : base(message, innerException)
    {
    }
}
