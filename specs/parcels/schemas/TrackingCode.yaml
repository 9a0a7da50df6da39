type: string
pattern: '^[A-Z]{2}[0-9]{9}$'
example: PX123456789
