# A CIC is the country of listing (XL and XT for none), then the category and the sub-category of the asset.
# Codes that do not decide our category are left out, so that each is an error until the company maps it: Thai listed
# shares (SET or mai?), property and infrastructure funds, hybrids, structured notes, loans and derivatives.
name: findatex-tpt
description: >-
  A fund's holdings in FinDatEx's Tripartite Template, version 7. The fund's ID in assets must be its field 1. The
  template has no agency's ratings, stock index or next reset date. So government bonds are unrated, companies' debt and
  deposits count as not broken down, foreign shares are in no index, and floating rates run to maturity. Look these up
  in another file where you have them.
dated: {in: column, column: 7_Reporting_date}
tables:
  - table: fund_holdings
    when: [{column: 52_Issuer_country, is: [TH]}]
    columns:
      id: {join: [1_Portfolio_identifying_data, 14_Identification_code_of_the_instrument, {source: row}]}
      fund: 1_Portfolio_identifying_data
      name: 17_Instrument_name
      weight_pct: {column: 26_Valuation_weight, times: 100}
      currency: 21_Quotation_currency_(A)
      issuer: 46_Issuer_name
      issuer_country: 52_Issuer_country
      maturity_date: 39_Maturity_date
    codes:
      - column: 12_CIC_code_of_the_instrument
        match: suffix
        map:
          "11": {category: bond, issuer_type: thai_government}
          "15": {category: bond, issuer_type: thai_government}
          "17": {category: bond, issuer_type: thai_government}
          "21": {category: bond}
          "23": {category: bond}
          "24": {category: bond}
          "XL31": {category: equity.other}
          "XT31": {category: equity.other}
          "41": {category: fund}
          "42": {category: fund}
          "43": {category: fund}
          "44": {category: fund}
          "71": {category: cash}
          "72": {category: deposit}
          "73": {category: deposit}
          "74": {category: deposit}
  - table: fund_holdings
    when: [{column: 52_Issuer_country, is_not: [TH]}]
    columns:
      id: {join: [1_Portfolio_identifying_data, 14_Identification_code_of_the_instrument, {source: row}]}
      fund: 1_Portfolio_identifying_data
      name: 17_Instrument_name
      weight_pct: {column: 26_Valuation_weight, times: 100}
      currency: 21_Quotation_currency_(A)
      issuer: 46_Issuer_name
      issuer_country: 52_Issuer_country
      maturity_date: 39_Maturity_date
    codes:
      - column: 12_CIC_code_of_the_instrument
        match: suffix
        map:
          "11": {category: bond, issuer_type: foreign_government}
          "15": {category: bond, issuer_type: foreign_government}
          "17": {category: bond, issuer_type: foreign_government}
          "21": {category: bond}
          "23": {category: bond}
          "24": {category: bond}
          "XL31": {category: equity.other}
          "XT31": {category: equity.other}
          "AU31": {category: equity.foreign}
          "CA31": {category: equity.foreign}
          "CH31": {category: equity.foreign}
          "CN31": {category: equity.foreign}
          "DE31": {category: equity.foreign}
          "ES31": {category: equity.foreign}
          "FR31": {category: equity.foreign}
          "GB31": {category: equity.foreign}
          "HK31": {category: equity.foreign}
          "IT31": {category: equity.foreign}
          "JP31": {category: equity.foreign}
          "KR31": {category: equity.foreign}
          "NL31": {category: equity.foreign}
          "SG31": {category: equity.foreign}
          "TW31": {category: equity.foreign}
          "US31": {category: equity.foreign}
          "41": {category: fund}
          "42": {category: fund}
          "43": {category: fund}
          "44": {category: fund}
          "71": {category: cash}
          "72": {category: deposit}
          "73": {category: deposit}
          "74": {category: deposit}
