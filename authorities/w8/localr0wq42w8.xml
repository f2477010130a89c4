<?xml version="1.0" encoding="UTF-8"?>
<record xmlns="http://www.loc.gov/MARC21/slim">
  <leader>00000nz  a2200000n  4500</leader>
  <controlfield tag="001">localr0wq42w8</controlfield>
  <controlfield tag="003">local</controlfield>
  <controlfield tag="008">261221n| acannaabn          |a aaa     d</controlfield>
  <datafield tag="040" ind1=" " ind2=" ">
    <subfield code="a">local</subfield>
    <subfield code="b">eng</subfield>
    <subfield code="c">local</subfield>
  </datafield>
  <datafield tag="100" ind1="1" ind2=" ">
    <subfield code="a">Custine, Astolphe,</subfield>
    <subfield code="c">marquis de,</subfield>
    <subfield code="d">1790-1857</subfield>
  </datafield>
  <datafield tag="400" ind1="1" ind2=" ">
    <subfield code="a">Ki︠u︡stin, Adolʹf,</subfield>
    <subfield code="c">markiz de,</subfield>
    <subfield code="d">1790-1857</subfield>
  </datafield>
  <datafield tag="670" ind1=" " ind2=" ">
    <subfield code="a">Cataloging service bulletin, no. 120 (summer 2008):</subfield>
    <subfield code="b">LCRI 26.1 (example)</subfield>
  </datafield>
</record>
