"""A form or an API request that is sent twice acts once, and the second send gets the first one's answer."""
