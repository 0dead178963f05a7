-- A hotel, for SQL Server.

CREATE TABLE [dbo].[Guests] (
  [GuestId]  INT IDENTITY(1, 1) NOT NULL PRIMARY KEY,
  [LastName] NVARCHAR(50) NOT NULL,
  [Country]  CHAR(2) NULL
)
GO

CREATE TABLE [dbo].[Rooms] (
  [RoomNumber] SMALLINT NOT NULL PRIMARY KEY,
  [Price]      MONEY NOT NULL CHECK ([Price] > 0)
)
GO

CREATE TABLE [dbo].[Bookings] (
  [BookingId]   INT IDENTITY(1, 1) NOT NULL PRIMARY KEY,
  [GuestId]     INT NOT NULL REFERENCES [dbo].[Guests] ([GuestId]),
  [RoomNumber]  SMALLINT NOT NULL REFERENCES [dbo].[Rooms] ([RoomNumber]),
  [CheckIn]     DATE NOT NULL,
  [CheckOut]    DATE NOT NULL,
  [IsCancelled] BIT NOT NULL DEFAULT 0,
  CHECK ([CheckOut] > [CheckIn])
)
GO

CREATE VIEW [dbo].[DoubleBookings] AS
SELECT a.RoomNumber, a.BookingId AS Earlier, b.BookingId AS Later
FROM dbo.Bookings a
JOIN dbo.Bookings b ON b.RoomNumber = a.RoomNumber AND b.BookingId > a.BookingId
WHERE a.CheckIn < b.CheckOut AND b.CheckIn < a.CheckOut
  AND a.IsCancelled = 0 AND b.IsCancelled = 0
GO

CREATE VIEW [dbo].[LongStays] AS
SELECT g.LastName, ISNULL(g.Country, '--') AS Country,
       DATEDIFF(day, b.CheckIn, b.CheckOut) * r.Price AS Bill
FROM dbo.Bookings b
JOIN dbo.Guests g ON g.GuestId = b.GuestId
JOIN dbo.Rooms r ON r.RoomNumber = b.RoomNumber
WHERE DATEDIFF(day, b.CheckIn, b.CheckOut) >= 7
GO
